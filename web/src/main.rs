//! The Meterlens page. It only shows: all decoding is in the `meterlens` crate.

mod app;
mod browser;
mod chart;
mod examples;
mod explorer;
mod gather;
mod link;
mod live;
mod loading;
mod paste;
mod request;
mod state;
mod storage;
mod summary;
mod tools;
mod widgets;
mod words;

fn main() {
    leptos::mount::mount_to_body(app::page);
}
