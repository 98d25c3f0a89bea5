//! The checksums of all protocols.

use std::sync::LazyLock;

use crc::{Crc, NoTable, Table};

/// SML comes in day-long captures, so its CRC gets the large table. That is built on first use, to save downloading it.
static X25: LazyLock<Crc<u16, Table<16>>> = LazyLock::new(|| Crc::<u16, Table<16>>::new(&crc::CRC_16_IBM_SDLC));
static KERMIT: Crc<u16, NoTable> = Crc::<u16, NoTable>::new(&crc::CRC_16_KERMIT);
static XMODEM: Crc<u16, NoTable> = Crc::<u16, NoTable>::new(&crc::CRC_16_XMODEM);
static EN_13757: Crc<u16> = Crc::<u16>::new(&crc::CRC_16_EN_13757);
static ARC: Crc<u16> = Crc::<u16>::new(&crc::CRC_16_ARC);

/// SML, HDLC and the IMST radio sticks.
pub fn x25(bytes: &[u8]) -> u16 {
    X25.checksum(bytes)
}

/// SML from some Holley meters.
pub(crate) fn kermit(bytes: &[u8]) -> u16 {
    KERMIT.checksum(bytes)
}

/// Kamstrup KMP.
pub(crate) fn xmodem(bytes: &[u8]) -> u16 {
    XMODEM.checksum(bytes)
}

/// Wireless M-Bus.
pub fn en13757(bytes: &[u8]) -> u16 {
    EN_13757.checksum(bytes)
}

/// DSMR.
pub fn arc(bytes: &[u8]) -> u16 {
    ARC.checksum(bytes)
}

/// Wired M-Bus.
pub fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

/// IEC 62056-21 and the Amber radio sticks.
pub fn xor(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}
