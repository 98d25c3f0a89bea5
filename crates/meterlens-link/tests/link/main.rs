//! Conversations with simulated meters, on a simulated clock.

mod bench;
mod conversations;
mod faults;
mod recording;
mod requests;
mod strictness;
