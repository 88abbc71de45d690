use super::Project;
use crate::error::Result;
use crate::planners::{Kind, generate_production};

impl Project {
    /// A random production problem that has a valid plan. The same arguments give the same problem on every machine.
    /// A count that is `None` is drawn from the seed: 20 to 1,000 tasks, and 1 to 10 machines.
    pub fn generate_production(seed: u64, tasks: Option<usize>, machines: Option<usize>) -> Result<Self> {
        let kind = Kind::find("production").expect("production is among the planners");
        Ok(Self::new(format!("Random production {seed}"), kind, generate_production(seed, tasks, machines)?))
    }
}
