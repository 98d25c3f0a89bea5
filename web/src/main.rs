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
mod rehearsal;
mod request;
mod state;
mod storage;
mod summary;
mod tools;
mod ui;
mod widgets;
mod words;

fn main() {
    if let Some(body) = ui::document().body() {
        leptos::mount::mount_to_renderer(&body, app::page).forget();
    }
}
