//! Arithmetic modulo a prime below 2^31.

#[inline(always)]
pub(super) fn add(a: u32, b: u32, prime: u32) -> u32 {
    (a + b).min((a + b).wrapping_sub(prime))
}

#[inline(always)]
pub(super) fn multiply(a: u32, b: u32, prime: u32) -> u32 {
    if b == 1 { a } else { (u64::from(a) * u64::from(b) % u64::from(prime)) as u32 }
}

pub(super) fn inverse(a: u32, prime: u32) -> u32 {
    crate::discrete::modular_inverse(a.into(), prime.into(), |a, b| a * b % u64::from(prime)) as u32
}

/// The option Field as the prime that it must be.
pub(super) fn check_field(field: usize) -> crate::Result<u32> {
    let is_prime = (2..1 << 31).contains(&field) && (2..=field.isqrt()).all(|divisor| !field.is_multiple_of(divisor));
    ensure!(is_prime, Value, "Field is {field}; it must be a prime below 2^31");
    Ok(field as u32)
}
