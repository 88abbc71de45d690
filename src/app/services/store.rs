//! Projects in IndexedDB.
//!
//! `summaries` maps an id to a [`Summary`] as JSON. `files` maps the id to the project file, and `id/revision` to an
//! earlier version of it. What is stored must open in every later release: only add fields, with defaults.

use idb::{Database, DatabaseEvent, Factory, ObjectStore, ObjectStoreParams, TransactionMode};
use js_sys::{Date, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

const SUMMARIES: &str = "summaries";
const FILES: &str = "files";
const MOST_VERSIONS: usize = 20;
const MILLISECONDS_BETWEEN_VERSIONS: f64 = 5.0 * 60_000.0;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Summary {
    pub id: String,
    pub name: String,
    pub planner: String,
    /// Rises with every save. A tab that holds another number is out of date.
    pub revision: u64,
    /// Milliseconds since 1970.
    pub saved: f64,
    pub changed_since_export: bool,
    /// Split off from a project that another tab had changed.
    pub is_copy: bool,
    /// Each earlier version's revision and time, oldest first.
    pub versions: Vec<(u64, f64)>,
}

impl Summary {
    pub fn file_name(&self) -> String {
        format!("{}.timeloom", self.name)
    }
}

struct Stores {
    summaries: ObjectStore,
    files: ObjectStore,
}

async fn database() -> Result<Database> {
    let mut opening = Factory::new()?.open("timeloom", Some(1))?;
    opening.on_upgrade_needed(|event| {
        for name in [SUMMARIES, FILES] {
            let _ = event.database().and_then(|database| database.create_object_store(name, ObjectStoreParams::new()));
        }
    });
    Ok(opening.await?)
}

/// Does all of `work` or none of it.
async fn transact<T>(mode: TransactionMode, work: impl AsyncFnOnce(Stores) -> Result<T>) -> Result<T> {
    let database = database().await?;
    let transaction = database.transaction(&[SUMMARIES, FILES], mode)?;
    // Takes effect when the transaction ends.
    database.close();
    let stores = Stores { summaries: transaction.object_store(SUMMARIES)?, files: transaction.object_store(FILES)? };
    let result = work(stores).await;
    if result.is_err() {
        let _ = transaction.abort();
    } else if mode == TransactionMode::ReadWrite && !transaction.await?.is_committed() {
        return Err("the browser refused the write".into());
    }
    result
}

impl Stores {
    async fn summary(&self, id: &str) -> Result<Option<Summary>> {
        Ok(self.summaries.get(JsValue::from(id))?.await?.map(|stored| parse(id, &stored)))
    }

    async fn put_summary(&self, summary: &Summary) -> Result<()> {
        self.summaries.put(&serde_json::to_string(summary)?.into(), Some(&summary.id.as_str().into()))?.await?;
        Ok(())
    }

    async fn file(&self, key: &str) -> Result<Option<Uint8Array>> {
        let bytes = |stored: JsValue| match stored.as_string() {
            Some(text) => Uint8Array::from(text.as_bytes()),
            None => stored.dyn_into().unwrap_or_else(|other| Uint8Array::new(&other)),
        };
        Ok(self.files.get(JsValue::from(key))?.await?.map(bytes))
    }
}

/// A summary that cannot be read still lists its project.
fn parse(id: &str, stored: &JsValue) -> Summary {
    let summary = stored.as_string().and_then(|json| serde_json::from_str(&json).ok());
    Summary { id: id.into(), ..summary.unwrap_or_else(|| Summary { name: "Unnamed".into(), ..Summary::default() }) }
}

fn version_key(id: &str, revision: u64) -> String {
    format!("{id}/{revision}")
}

/// The latest first.
pub async fn list() -> Result<Vec<Summary>> {
    transact(TransactionMode::ReadOnly, async |stores| {
        let ids = stores.summaries.get_all_keys(None, None)?.await?;
        let stored = stores.summaries.get_all(None, None)?.await?;
        let read = |(id, stored): (&JsValue, &JsValue)| parse(&id.as_string().unwrap_or_default(), stored);
        let mut summaries: Vec<Summary> = ids.iter().zip(&stored).map(read).collect();
        summaries.sort_by(|one, other| other.saved.total_cmp(&one.saved));
        Ok(summaries)
    })
    .await
}

pub async fn load(id: &str) -> Result<Option<(Summary, Uint8Array)>> {
    transact(TransactionMode::ReadOnly, async |stores| Ok(stores.summary(id).await?.zip(stores.file(id).await?))).await
}

pub async fn load_version(id: &str, revision: u64) -> Result<Option<Uint8Array>> {
    transact(TransactionMode::ReadOnly, async |stores| stores.file(&version_key(id, revision)).await).await
}

/// Saves over the revision that `summary` names. If the store has moved on from it, saves a copy under a new id.
pub async fn save(mut summary: Summary, file: &Uint8Array, keep_version: bool) -> Result<Summary> {
    transact(TransactionMode::ReadWrite, async |stores| {
        let now = Date::now();
        match stores.summary(&summary.id).await? {
            Some(stored) if stored.revision != summary.revision => {
                summary = Summary { id: crate::dom::random_id(), is_copy: true, versions: Vec::new(), ..summary };
            }
            Some(stored) => {
                let is_due =
                    stored.versions.last().is_some_and(|(_, saved)| now - saved > MILLISECONDS_BETWEEN_VERSIONS);
                if keep_version || is_due {
                    set_aside(&stores, &mut summary).await?;
                }
            }
            None => summary.versions.clear(),
        }
        summary.revision += 1;
        summary.saved = now;
        stores.files.put(file, Some(&summary.id.as_str().into()))?.await?;
        stores.put_summary(&summary).await?;
        Ok(summary)
    })
    .await
}

async fn set_aside(stores: &Stores, summary: &mut Summary) -> Result<()> {
    if let Some(file) = stores.file(&summary.id).await? {
        stores.files.put(&file, Some(&version_key(&summary.id, summary.revision).into()))?.await?;
        summary.versions.push((summary.revision, summary.saved));
    }
    while summary.versions.len() > MOST_VERSIONS {
        let (oldest, _) = summary.versions.remove(0);
        stores.files.delete(JsValue::from(version_key(&summary.id, oldest)))?.await?;
    }
    Ok(())
}

pub async fn note_export(id: &str, revision: u64) -> Result<()> {
    transact(TransactionMode::ReadWrite, async |stores| match stores.summary(id).await? {
        Some(stored) if stored.revision == revision => {
            stores.put_summary(&Summary { changed_since_export: false, ..stored }).await
        }
        _ => Ok(()),
    })
    .await
}

pub async fn delete(id: &str) -> Result<()> {
    transact(TransactionMode::ReadWrite, async |stores| {
        let versions = stores.summary(id).await?.map(|summary| summary.versions).unwrap_or_default();
        for key in versions.iter().map(|(revision, _)| version_key(id, *revision)).chain([id.into()]) {
            stores.files.delete(JsValue::from(key))?.await?;
        }
        Ok(stores.summaries.delete(JsValue::from(id))?.await?)
    })
    .await
}
