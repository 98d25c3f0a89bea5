//! The device list of a radio central, as a table.

use meterlens::{DeviceList, ListedDevice};

use crate::state::State;
use crate::ui::*;
use crate::widgets::{group, span, table};
use crate::words::{language, say, t};

/// A central holds up to 1000 devices.
const MAX_ROWS: usize = 2000;

pub fn tables(state: State) -> Html {
    let list = Derived::new(move || {
        state.with_meter(|report, meter| {
            report.device_lists().iter().find(|list| list.central.id == meter.meter.id).cloned()
        })?
    });
    dynamic(move || Option::as_ref(&list.read()).map(device_table).into())
}

fn device_table(list: &DeviceList) -> Html {
    let count = list.devices.len();
    let title = match list.complete {
        true => say!("Listed devices: {count}", "Gelistete Geräte: {count}"),
        false => say!(
            "Listed devices: {count} so far; the central has more",
            "Gelistete Geräte: bisher {count}; die Zentrale hat weitere"
        ),
    };
    let headings = [
        t("Number", "Nummer"),
        t("Device", "Gerät"),
        "Version",
        t("Radio address*", "Funkadresse*"),
        t("Radio type*", "Funktyp*"),
        t("Last read*", "Zuletzt gelesen*"),
        t("Unknown tail", "Unbekannter Rest"),
    ];
    let footnote = t(
        "* Unconfirmed: this is the layout of the Supercom 636.",
        "* Unbestätigt: Das ist der Aufbau der Supercom 636.",
    );
    group(
        "devices stack",
        vec![
            tag("h3").child(title).around((!list.verified).then(|| t(" (unchecked)", " (ungeprüft)"))),
            table(
                t("Devices", "Geräte"),
                headings.map(String::from).into(),
                list.devices.iter().take(MAX_ROWS).map(row).collect(),
            ),
            span("quiet small", footnote),
        ],
    )
}

fn row(device: &ListedDevice) -> Vec<Html> {
    let number = |value: Option<u8>| value.map(|value| value.to_string()).unwrap_or_default();
    vec![
        span("mono", device.meter.id.clone().unwrap_or_default()),
        span("", device.meter.title(language())),
        span("", number(device.meter.version)),
        span("mono", device.radio_address.clone().unwrap_or_default()),
        span("", number(device.radio_type)),
        span("", device.last_read.map_or_else(|| t("never", "nie").into(), |moment| moment.words(language()))),
        span("mono", device.tail.to_string()),
    ]
}
