//! What people call columns and sheets. Words are folded (see [`fold`]), joined by `|`, and the likeliest come first.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::sheets::text::{among, fold, is_digits};

/// Under the name of a clean table's column, or of something that only a typed sheet has.
const COLUMNS: &[(&str, &str)] = &[
    (
        "Piece",
        "title|work|song|dance|routine|repertoire|composition|movement|scene|item|tune|track|sketch|musical number|\
        cue|stuck|werk|titel|szene|lied|morceau|œuvre|oeuvre|titre|chanson|obra|pieza|titulo|escena|cancion|brano|pezzo|\
        titolo|scena|stuk|peca|musica|cena|utwor|tytuł|skladba|stycke|verk|kappale|eser|произведение|название|сцена|曲|曲名|曲目",
    ),
    (
        "Minutes",
        "min|mins|duration|length|rehearsal time|rehearsal minutes|rehearsal length|time needed|running time|\
        run time|runtime|timing|dur|how long|exam length|exam duration|time|hours|hrs|dauer|lange|minuten|zeit|duree|temps|\
        duracion|minutos|tiempo|durata|minuti|duur|lengte|tijd|duracao|czas|minuty|delka|langd|minuter|tid|kesto|sure|\
        длительность|минуты|время|時間|分|时长",
    ),
    ("Times", "repeats|repeat|rehearsals|sessions|repetitions|how often|times to rehearse|proben|ensayos|prove"),
    (
        "Person",
        "player|musician|performer|actor|actress|singer|dancer|member|cast member|participant|artist|played by|who|\
        invigilator|staff|staff member|full name|name|your name|character|role|part|instrument|musiker|spieler|darsteller|\
        sanger|rolle|musicien|interprete|acteur|comedien|personne|personnage|nom|musico|persona|personaje|nombre|musicista|\
        attore|nome|speler|naam|osoba|namn|имя|исполнитель|名前",
    ),
    (
        "Cast",
        "who|people|names|characters|personnel|called|needed|required|who is needed|who s needed|who s in it|players|\
        forces|instrumentation|scoring|line up|lineup|on stage|onstage|featuring|members|besetzung|wer|mitwirkende|personen|\
        distribution|effectif|qui|reparto|elenco|quien|interpreti|organico|bezetting|wie|obsada|состав|出演",
    ),
    ("Wanted", "optional|if available|if free|nice to have|covers|understudies"),
    (
        "Group",
        "section|voice|voice part|family|ensemble|team|gruppe|register|stimme|groupe|pupitre|grupo|cuerda|sezione",
    ),
    ("First name", "firstname|forename|given name|vorname|prenom|voornaam"),
    ("Last name", "lastname|surname|family name|nachname|apellido|apellidos|cognome|achternaam"),
    (
        "Note",
        "notes|comment|comments|remark|remarks|description|details|info|composer|arranger|arr|author|choreographer|\
        lyrics|key|tempo|bpm|style|genre|year|page|pages|pp|pg|bars|act|set|half|order|no|nr|num|number|n|id|status|location|\
        setting|place|room|venue|props|costume|costumes|lights|lighting|sound|publisher|link|url|email|e mail|email address|\
        phone|mobile|tel|address|timestamp|age|rate|fee|cost|priority|difficulty|level|grade|form|programme|program|degree|\
        faculty|department|date|day|start|end|cast size|size|headcount|komponist|bemerkung|bemerkungen|notiz|notizen|\
        anmerkungen|tonart|seite|akt|compositeur|remarque|remarques|commentaire|commentaires|acte|compositor|notas|\
        observaciones|comentarios|acto|compositore|autore|atto|componist|opmerkingen|uwagi|kompozytor|примечания|композитор|備考",
    ),
    ("Rate", "cost|fee|pay|wage|weight|hourly rate|rate per hour|cost per hour|satz|gage|tarif|tarifa"),
    (
        "Date",
        "day|dates|days|when|weekday|rehearsal date|exam date|unavailable|not available|away|absent|conflict|conflicts|\
        cannot make|can t make|availability|start date|first day|from|datum|tag|jour|fecha|dia|data|giorno|dag|дата|日付",
    ),
    (
        "Start",
        "start time|starts|from|begin|begins|time|times|slot|session|beginn|von|uhrzeit|anfang|debut|heure|de|inicio|\
        hora|desde|inizio|dalle|van|aanvang|начало|開始",
    ),
    (
        "End",
        "end time|ends|to|until|till|finish|finish time|stop|ende|bis|fin|a|hasta|fine|alle|tot|einde|fim|конец|終了",
    ),
    ("From", "start|start time|from time|time|times|after|von|ab|beginn|debut|de|desde|inicio|dalle|van"),
    ("To", "end|until|till|end time|to time|finish|end date|last day|bis|ende|fin|a|hasta|alle|tot"),
    ("Rule", "type|kind|constraint|relation|regel|regle|regla"),
    ("Other", "other piece|other exam|other room|second|with|piece 2|exam 2|room 2"),
    ("Pinned", "pin|fixed|locked"),
    (
        "Student",
        "candidate|pupil|learner|matric|matriculation|registration|roll|sid|matrikelnummer|matrikel|schuler|\
        etudiant|eleve|candidat|estudiante|alumno|studente|matricola|aluno|leerling|студент",
    ),
    (
        "Exam",
        "examination|paper|module|course|subject|unit|test|assessment|code|prufung|klausur|modul|fach|kurs|examen|\
        epreuve|matiere|asignatura|esame|exame|vak|tentamen|экзамен",
    ),
    ("Title", "exam title|exam name|module title|module name|course title|course name|name|description|titel|titre"),
    ("Lecturers", "lecturer|examiner|examiners|teacher|teachers|instructor|convenor"),
    ("Room", "venue|hall|location|raum|saal|salle|aula|sala|zaal"),
    ("Seats", "capacity|places|size|desks|platze|kapazitat|capacite|capacidad|plazas|posti"),
    ("Building", "site|block|campus|gebaude|batiment|edificio"),
    ("Penalty", "cost|weight"),
    ("Invigilators", "proctors|supervisors"),
    ("Away", "unavailable|not available|closed"),
    ("Distance", "metres|meters|entfernung|distancia"),
    ("Max duties", "maximum duties|duties"),
    ("Period", "slot|timeslot|time slot|session|lesson|stunde|periode|periodo"),
    ("Day", "weekday|tag|jour|dia"),
    ("Course", "subject|module|fach|kurs|cours|matiere|curso|asignatura"),
    ("Courses", "subjects|course|subject|teaches|facher|kurse|cours|cursos"),
    ("Blocks", "block|pattern|shape|shapes|lessons|periods"),
    ("Teacher", "instructor|tutor|lecturer|lehrer|lehrkraft|enseignant|professeur|profesor|docente"),
    ("Section", "class|form|group|cohort|klasse|classe|clase|grupo"),
    ("Max load", "maximum load|load|max hours|max lessons|max periods"),
    ("Task", "job|order|item|auftrag|aufgabe|tache|tarea"),
    ("Size", "load|quantity|qty|amount|duration|hours|minutes|große|grosse|menge|taille|cantidad"),
    ("Priority", "prio|urgency|rank|prioritat|priorite|prioridad"),
    ("Machine", "line|resource|workstation|maschine|maquina|macchina"),
    ("Machines", "machine|allowed machines|lines|maschinen|maquinas"),
    ("Employee", "worker|staff|operator|person|name|mitarbeiter|employe|empleado|medewerker"),
    ("Operation", "task|job|activity|station|process|tatigkeit|arbeitsgang|operacion"),
    ("Shift", "day|period|schicht|poste|turno|dienst"),
    (
        "Hours",
        "hrs|h|available hours|hours available|required hours|hours needed|duration|time|stunden|heures|horas|ore|uren",
    ),
    ("Minimum hours", "min hours|minimum|min"),
    ("Max parallel", "maximum parallel|parallel"),
    ("Setting", "option|parameter|einstellung"),
    ("Value", "wert|valeur|valor"),
];

/// Under the name of a clean table.
const SHEETS: &[(&str, &str)] = &[
    ("pieces", "cast|casting|chart|scenes|repertoire|programme|program|breakdown|setlist|songs|besetzung|reparto"),
    ("days", "dates|slots|rehearsals|calendar|termine|tage|jours|fechas"),
    ("people", "players|rates|musicians|roster"),
    ("conflicts", "conflict|availability|unavailability|absences|away|doodle|when2meet|abwesenheiten|disponibilites"),
    ("enrolments", "enrollments|enrolment|enrollment|registrations|entries|students|anmeldungen|inscriptions"),
    ("periods", "slots|timeslots|sessions"),
    ("rooms", "venues|halls|raume|salles"),
    ("exams", "modules|papers"),
    ("schedule", "plan|timetable"),
];

type Index = FxHashMap<&'static str, Vec<(&'static str, usize)>>;

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let mut index = Index::default();
    for (column, words) in COLUMNS {
        for (place, word) in words.split('|').enumerate() {
            index.entry(word).or_default().push((column, place + 1));
        }
    }
    index
});

/// How far a folded word is from naming that column: 0 for the very name.
pub fn distance(word: &str, column: &str) -> Option<usize> {
    if word.eq_ignore_ascii_case(column) {
        return Some(0);
    }
    INDEX.get(word)?.iter().find(|(known, _)| *known == column).map(|(_, place)| place * 3)
}

/// Whether a sheet's name, such as "Spring conflicts (2)", suggests that table.
pub fn suggests(sheet: &str, table: &str) -> bool {
    let others = SHEETS.iter().find(|(known, _)| *known == table).map_or("", |(_, words)| words);
    fold(sheet).split(' ').any(|word| !word.is_empty() && (word == table || among(word, others)))
}

const INSTRUMENTS: &str = "violin|violine|violon|violino|vln|vn|geige|viola|vla|bratsche|cello|violoncello|violoncelle|vc|\
    bass|contrabass|kontrabass|flute|flote|flauta|flauto|fl|piccolo|oboe|hautbois|ob|clarinet|klarinette|clarinette|cl|\
    bassoon|fagott|basson|horn|cor|trumpet|trompete|trompette|tpt|trombone|posaune|tuba|sax|saxophone|timpani|percussion|\
    perc|drums|harp|piano|klavier|pno|keys|keyboard|organ|guitar|gtr|vocals|vocal|vox|soprano|sopran|sop|mezzo|alto|alt|\
    tenor|baritone|conductor|solo|soloist|lead|backing|principal";

/// "Violin 2", "solo".
pub fn is_instrument(cell: &str) -> bool {
    cell.len() < 40
        && fold(cell)
            .split(' ')
            .any(|word| among(word.trim_end_matches(|sign: char| sign.is_ascii_digit()), INSTRUMENTS))
}

/// "Act 1 scene 2", "1.2", "Overture".
pub fn looks_like_piece(cell: &str) -> bool {
    const WORDS: &str = "act|scene|sc|piece|song|movement|mvt|overture|finale|prologue|epilogue|akt|szene|acte|escena";
    let folded = fold(cell);
    let is_numbering = |word: &str| is_digits(word) || among(word, "i|ii|iii|iv|v");
    folded.split(' ').next().is_some_and(is_numbering) || folded.split(' ').any(|word| among(word, WORDS))
}
