//! A `vzlogger.conf`.

use meterlens::{Protocol, Quantity, Reading};

use super::names::{self, Name};
use super::{Job, Source, Words};

const NOT_SET: [u8; 1] = [0x01];

pub fn conf(job: &mut Job<'_>) -> Option<String> {
    let source = job.source;
    let line: &[&str] = match source.frame.protocol {
        // Without local time, readings that are stamped with the meter's uptime are thrown away.
        Protocol::Sml => {
            &[r#""protocol": "sml""#, r#""baudrate": 9600"#, r#""parity": "8n1""#, r#""use_local_time": true"#]
        }
        Protocol::Iec62056 if source.is_polled() => &[
            r#""protocol": "d0""#,
            r#""baudrate": 300"#,
            r#""parity": "7e1""#,
            r#""pullseq": "2F3F210D0A""#,
            r#""ackseq": "auto""#,
            r#""interval": 60"#,
        ],
        Protocol::Iec62056 if source.is_fast_dsmr() => {
            &[r#""protocol": "d0""#, r#""baudrate": 115200"#, r#""parity": "8n1""#]
        }
        Protocol::Iec62056 => &[r#""protocol": "d0""#, r#""baudrate": 9600"#, r#""parity": "7e1""#],
        _ => {
            return job.refuse((
                "vzlogger does not read this kind of M-Bus meter. Use Tasmota for it.",
                "vzlogger liest diese Art von M-Bus-Zähler nicht. Dafür Tasmota verwenden.",
            ));
        }
    };
    job.step((
        "Set the head's device. The values then appear on http://localhost:8081, in the units that the comments give.",
        "Das Gerät des Lesekopfs eintragen. Die Werte erscheinen dann unter http://localhost:8081 in den Einheiten aus den Kommentaren.",
    ));
    job.step((
        "For Volkszähler, give each channel its own uuid, and replace its \"api\" with a \"middleware\" URL.",
        "Für den Volkszähler jedem Kanal seine uuid geben und sein \"api\" durch eine \"middleware\"-URL ersetzen.",
    ));
    let has_power = job.readings.iter().any(|reading| reading.quantity == Quantity::Power);
    if has_power && (source.has_dzg_fault || source.is_made_by("HLY")) {
        job.warn((
            "This make of meter can send power with a wrong sign, which vzlogger does not always correct. Compare it with the meter's display.",
            "Zähler dieses Herstellers können die Leistung mit falschem Vorzeichen senden, was vzlogger nicht immer korrigiert. Mit der Anzeige des Zählers vergleichen.",
        ));
    }
    let channels = job.entries(",\n", &|reading, name| channel(source, reading, name))?;
    Some(format!(
        r#"{{
  "local": {{ "enabled": true, "port": 8081, "index": true, "buffer": -1 }},
  "meters": [
    {{
      "enabled": true,
      "device": "/dev/ttyUSB0",
      {},
      "channels": [
{channels}
      ]
    }}
  ]
}}
"#,
        line.join(",\n      ")
    ))
}

/// vzlogger applies the scaler, and leaves the unit as it was sent.
fn channel(source: &Source, reading: &Reading, name: &Name) -> Result<String, Words> {
    let obis = reading.obis.as_ref().ok_or(("it has no OBIS code.", "Er hat keine OBIS-Kennzahl."))?;
    if source.member(reading, "scaler") == NOT_SET {
        return Err((
            "it has no scaler, and vzlogger would then multiply it by ten.",
            "Er hat keinen Scaler, und vzlogger würde ihn dann verzehnfachen.",
        ));
    }
    if source.frame.protocol == Protocol::Iec62056 && source.before_value(reading).contains(&b')') {
        return Err((
            "vzlogger reads only the first bracket of a line.",
            "vzlogger liest nur die erste Klammer einer Zeile.",
        ));
    }
    let [a, b, c, d, e, f] = obis.groups();
    let identifier = obis.written().map_or_else(|| format!("{a}-{b}:{c}.{d}.{e}*{f}"), String::from);
    let (unit, number) = (names::unit(reading.unit.as_ref()), name.number);
    let comment = if unit.is_empty() { name.long.clone() } else { format!("{} ({unit})", name.long) };
    Ok(format!(
        "        // {comment}\n        {{ \"api\": \"null\", \"uuid\": \"00000000-0000-4000-8000-{number:012}\", \"identifier\": \"{identifier}\" }}"
    ))
}
