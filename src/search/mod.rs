//! Budgets, chance and the local searches. Knows no planner.
//!
//! A run with a seed and a number of moves gives the same result on every machine. So nothing here may let the clock
//! steer such a run, depend on the width of `usize`, or call the platform's `exp` and `ln` (use `libm`).

mod anneal;
pub mod bits;
mod deluge;
mod divisor;
mod meter;
mod rng;
mod run;
mod tabu;

pub use anneal::{Cooling, Neighbourhood, anneal};
pub use deluge::{Floodable, deluge};
pub use divisor::common_divisor;
pub use meter::{Meter, OutOfTime};
pub use rng::Rng;
pub use run::{Host, Limit, Phase, Run};
pub use tabu::{Reaction, Tabu, fingerprint};
