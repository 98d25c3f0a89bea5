//! Listens to an event for as long as it lives.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Event, EventTarget};

pub(super) type Handler = Box<dyn Fn(Event)>;

pub(super) fn handler<E: JsCast>(handle: impl Fn(E) + 'static) -> Handler {
    Box::new(move |event| handle(event.unchecked_into()))
}

pub struct Listener {
    target: EventTarget,
    event: &'static str,
    closure: Closure<dyn Fn(Event)>,
}

impl Listener {
    /// Listens for as long as the page is open.
    pub fn always<E: JsCast>(target: &EventTarget, event: &'static str, handle: impl Fn(E) + 'static) {
        std::mem::forget(Self::new(target, event, handler(handle)));
    }

    pub(super) fn new(target: &EventTarget, event: &'static str, handler: Handler) -> Self {
        let closure = Closure::wrap(handler);
        let _ = target.add_event_listener_with_callback(event, closure.as_ref().unchecked_ref());
        Self { target: target.clone(), event, closure }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        let _ = self.target.remove_event_listener_with_callback(self.event, self.closure.as_ref().unchecked_ref());
    }
}
