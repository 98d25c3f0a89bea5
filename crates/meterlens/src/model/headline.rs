//! Picks the few readings that people come for.

use super::{Aspect, Function, Qualifier, Quantity, Reading};

const LENGTH: usize = 4;
/// Further tariffs may lengthen the headline by this many.
const MAX_EXTRA_TARIFFS: usize = 2;

/// Each group is the kinds of total of which a meter should show at least one, if it sends any.
const TOTALS: [&[Quantity]; 3] = [
    &[Quantity::EnergyImported, Quantity::Energy, Quantity::EnergyAbsolute],
    &[Quantity::Volume, Quantity::MeterReading],
    &[Quantity::HeatCostUnits],
];

/// The indices of the headline among `readings`, most important first. Of two alike, the earlier is taken.
pub(crate) fn choose(readings: &[Reading]) -> Vec<usize> {
    let candidates = (0..readings.len()).filter(|&index| is_candidate(&readings[index]));
    let (mut chosen, others): (Vec<usize>, Vec<usize>) = candidates.partition(|&index| is_present(&readings[index]));
    for kinds in TOTALS {
        let is_total = |index: &usize| kinds.contains(&readings[*index].quantity);
        if !chosen.iter().any(is_total) {
            let totals = others.iter().copied().filter(is_total);
            chosen.extend(totals.min_by_key(|&index| Remoteness::of(&readings[index])));
        }
    }
    chosen.sort_by_key(|&index| (readings[index].quantity.headline_rank(), readings[index].tariff));

    let mut headline: Vec<usize> = Vec::new();
    for index in chosen {
        let reading = &readings[index];
        if !is_idle_export(reading) && !headline.iter().any(|&shown| covers(&readings[shown], reading)) {
            headline.push(index);
        }
    }
    let extra_tariffs = headline.iter().filter(|&&index| readings[index].tariff > 1).count();
    headline.truncate(LENGTH + extra_tariffs.min(MAX_EXTRA_TARIFFS));
    headline.extend(apparent_powers(readings));
    headline
}

/// French meters send no other power.
fn apparent_powers(readings: &[Reading]) -> impl Iterator<Item = usize> {
    let is_present_total = |reading: &Reading| {
        reading.tic_label().is_some() && reading.qualifiers.is_empty() && reading.number().is_some()
    };
    [Quantity::ApparentPowerImported, Quantity::ApparentPowerExported].into_iter().filter_map(move |quantity| {
        readings.iter().position(|reading| reading.quantity == quantity && is_present_total(reading))
    })
}

fn is_candidate(reading: &Reading) -> bool {
    let is_plain = |qualifier: &Qualifier| match qualifier {
        Qualifier::Channel(_) | Qualifier::BillingPeriod(_) => true,
        Qualifier::Aspect(Aspect::Backward) => reading.quantity == Quantity::Energy,
        Qualifier::Aspect(aspect) => {
            use Aspect::*;
            matches!(aspect, Forward | Uncorrected | BaseConditions | TemperatureCompensated | Cooling)
                || matches!(aspect, OffPeak | Peak | NormalHours | MobilePeak | BlueDays | WhiteDays | RedDays)
        }
        _ => false,
    };
    reading.quantity.headline_rank().is_some()
        && reading.function == Function::Instantaneous
        && reading.number().is_some()
        && !reading.assumption.is_some_and(|assumption| assumption.is_unscaled())
        && reading.qualifiers.iter().all(is_plain)
}

/// Whether it is the meter's own value of now. A sub-meter on a P1 port counts as the meter's own.
fn is_present(reading: &Reading) -> bool {
    let is_own = reading.subunit == 0 || reading.obis.is_some();
    let is_billed = reading.qualifiers.iter().any(|qualifier| matches!(qualifier, Qualifier::BillingPeriod(_)));
    is_own && reading.storage == 0 && !is_billed
}

/// How far a total is from being the meter's own present one. Less is nearer.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Remoteness {
    subunit: u32,
    is_stored: bool,
    tariff: u32,
    time: std::cmp::Reverse<Option<i64>>,
    storage: u64,
}

impl Remoteness {
    fn of(reading: &Reading) -> Self {
        Self {
            subunit: reading.subunit,
            is_stored: reading.storage > 0,
            tariff: reading.tariff,
            time: std::cmp::Reverse(reading.time.map(|time| time.clock_seconds())),
            storage: reading.storage,
        }
    }
}

/// A tariff's share earns a place only where the total is not sent.
fn covers(shown: &Reading, other: &Reading) -> bool {
    let is_same_kind = shown.quantity == other.quantity && shown.qualifiers == other.qualifiers;
    is_same_kind && (shown.tariff == 0 || shown.tariff == other.tariff || !other.quantity.accumulates())
}

fn is_idle_export(reading: &Reading) -> bool {
    let is_zero = reading.number().is_some_and(|number| number.mantissa() == 0);
    reading.quantity == Quantity::EnergyExported && reading.tariff > 0 && is_zero
}
