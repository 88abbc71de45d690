export const PLANNERS = ["Rehearsals", "Exams", "Classes", "Production", "Staff"];

export const CONCERT = {
  "pieces.csv": "Piece,Minutes,Ann,Bo\nOverture,30,x,\nSolo,20,,x\nFinale,25,x,\n",
  "days.csv": "Date,Start,End\n2027-03-01,10:00,12:00\n2027-03-03,10:00,12:00\n",
  "schedule.csv":
    "Date,Start,End,Piece\n2027-03-01,10:00,10:30,Overture\n2027-03-01,10:30,10:50,Solo\n2027-03-01,10:50,11:15,Finale\n",
};

/** A chart that is too large for a proof to end the search. */
export function largeChart() {
  let state = 7;
  const chance = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const people = Array.from({ length: 30 }, (_, person) => `Player ${person}`);
  const piece = (_, number) => [`Scene ${number}`, 10 + (number % 4) * 5, ...people.map(() => (chance() < 0.2 ? "x" : ""))];
  const day = (_, number) => `2027-03-1${number},10:00,13:20`;
  return {
    "pieces.csv": [["Piece", "Minutes", ...people], ...Array.from({ length: 60 }, piece)].join("\n"),
    "days.csv": ["Date,Start,End", ...Array.from({ length: 6 }, day)].join("\n"),
  };
}
