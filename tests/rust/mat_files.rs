use std::io::Write;
use std::path::PathBuf;

use phstat::matfile::{list, read};
use phstat::{ErrorKind, Matrix, Result};
use rand::seq::IndexedRandom;

use crate::support::*;

/// Writes MAT-files as the format's description lays them out.
#[derive(Clone, Copy)]
struct Writer {
    big: bool,
    compressed: bool,
}

impl Writer {
    fn ordered(self, little: &[u8]) -> Vec<u8> {
        if self.big { little.iter().rev().copied().collect() } else { little.to_vec() }
    }

    fn words(self, words: &[u32]) -> Vec<u8> {
        words.iter().flat_map(|word| self.ordered(&word.to_le_bytes())).collect()
    }

    fn element(self, kind: u32, bytes: &[u8]) -> Vec<u8> {
        let len = bytes.len() as u32;
        let mut all =
            [&self.words(&if (1..=4).contains(&len) { vec![len << 16 | kind] } else { vec![kind, len] }), bytes]
                .concat();
        all.resize(if kind == 15 { all.len() } else { all.len().next_multiple_of(8) }, 0);
        all
    }

    fn variable(self, name: &str, flags: u32, size: &[u32], kind: u32, values: &[f64]) -> Vec<u8> {
        let encode = |&value: &f64| match kind {
            7 => self.ordered(&(value as f32).to_le_bytes()),
            9 => self.ordered(&value.to_le_bytes()),
            _ => {
                self.ordered(&(value as i64).to_le_bytes()[..[0, 1, 1, 2, 2, 4, 4, 0, 0, 0, 0, 0, 8, 8][kind as usize]])
            }
        };
        let data: Vec<u8> = values.iter().flat_map(encode).collect();
        let parts = [
            self.element(6, &self.words(&[flags, 0])),
            self.element(5, &self.words(size)),
            self.element(1, name.as_bytes()),
            self.element(kind, &data),
        ];
        let plain = self.element(14, &parts.concat());
        let mut deflated = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
        deflated.write_all(&plain).unwrap();
        if self.compressed { self.element(15, &deflated.finish().unwrap()) } else { plain }
    }

    fn file(self, variables: &[Vec<u8>]) -> Vec<u8> {
        [
            format!("{:124}", "MATLAB 5.0 MAT-file").into_bytes(),
            self.ordered(&[0, 1]),
            self.ordered(b"IM"),
            variables.concat(),
        ]
        .concat()
    }
}

fn writers() -> [Writer; 4] {
    [0, 1, 2, 3].map(|k| Writer { big: k % 2 == 1, compressed: k > 1 })
}

fn saved(bytes: &[u8]) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR"))
        .join(format!("{}.mat", std::thread::current().name().unwrap().replace(':', "_")));
    std::fs::write(&path, bytes).unwrap();
    path
}

fn load(bytes: &[u8], name: &str) -> Result<Matrix> {
    read(&threads(1).with_memory_limit(1e8).unwrap(), &saved(bytes), name)
}

#[test]
fn every_storage_type_byte_order_and_compression_reads() {
    for (writer, kind) in
        writers().into_iter().flat_map(|writer| [1, 2, 3, 4, 5, 6, 7, 9, 12, 13].map(|kind| (writer, kind)))
    {
        for size in [[1, 1, 1], [3, 2, 5], [0, 4, 1], [70_001, 1, 1]] {
            let shift = if matches!(kind, 2 | 4 | 6 | 13) { 0.0 } else { 100.0 };
            let values: Vec<f64> = (0..size.iter().product::<u32>()).map(|k| f64::from(k % 200) - shift).collect();
            let bytes = writer.file(&[
                writer.variable("before", 4, &[1, 1], 4, &[65.0]),
                writer.variable("x", 6, &size, kind, &values),
            ]);
            let found = load(&bytes, "x").unwrap();
            assert!(found.shape() == size.map(|n| n as usize) && *found == values);
        }
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    for writer in writers() {
        let kinds = [
            ("c", 1, "a cell array"),
            ("s", 2, "a struct"),
            ("t", 4, "a char array"),
            ("p", 0x205, "sparse"),
            ("z", 0x806, "complex"),
        ];
        let mut variables = kinds.map(|(name, flags, _)| writer.variable(name, flags, &[1, 1], 9, &[1.0])).to_vec();
        variables.push(writer.variable("deep", 6, &[1, 1, 1, 2], 9, &[1.0, 2.0]));
        variables.push(writer.variable("huge", 6, &[1 << 30; 3], 9, &[1.0]));
        variables.push(writer.variable("short", 6, &[2, 2], 9, &[1.0]));
        variables.push(writer.variable("flag", 0x209, &[1, 2], 2, &[1.0, 0.0]));
        let bytes = writer.file(&variables);
        kinds.into_iter().for_each(|(name, _, words)| assert_fails(load(&bytes, name), ErrorKind::Type, words));
        assert_fails(load(&bytes, "deep"), ErrorKind::Type, "more than three dimensions");
        assert_fails(load(&bytes, "huge"), ErrorKind::Memory, "declared size");
        assert_fails(load(&bytes, "short"), ErrorKind::File, "damaged");
        assert_fails(load(&bytes, "y"), ErrorKind::File, "not found; the file holds [c, s, t, p, z, deep");
        let classes: Vec<_> =
            list(&threads(1), &saved(&bytes)).unwrap().iter().map(|variable| variable.class).collect();
        assert_eq!(classes, ["cell", "struct", "char", "sparse", "double", "double", "double", "double", "logical"]);

        let whole = writer.file(&variables[8..]);
        (0..whole.len())
            .filter(|&len| len != 128)
            .for_each(|len| assert_fails(load(&whole[..len], "flag"), ErrorKind::File, "truncated"));
        assert_fails(load(&writer.words(&[0, 1, 1, 0, 2, 120, 0]), "x"), ErrorKind::File, "v4");
    }
    assert_fails(load(format!("{:124}\0\x02IM", "MATLAB 7.3").as_bytes(), "x"), ErrorKind::File, "v7.3");
    assert_fails(load(b"# Created by Octave 7", "x"), ErrorKind::File, "Octave's own format");
    assert_fails(load(&b"1,2,3\n".repeat(50), "x"), ErrorKind::File, "not a MAT-file");
    assert_fails(read(&threads(1), "absent.mat".as_ref(), "x"), ErrorKind::File, "cannot be opened");
}

#[test]
fn damaged_files_never_panic_and_compressed_ones_never_mislead() {
    let values = [1.5, 2.0, -3.0, 4.0, 5.0, 6.0];
    for round in 0..crate::fuzz::rounds(20_000) {
        let rng = &mut rng(round);
        let writer = *writers().choose(rng).unwrap();
        let mut bytes = writer
            .file(&[writer.variable("other", 7, &[1, 1], 2, &[1.0]), writer.variable("x", 6, &[2, 3], 9, &values)]);
        for _ in 0..rng.random_range(1..4) {
            let at = rng.random_range(120..bytes.len());
            bytes[at] = *[0, 1, 5, 14, 15, 17, 127, 255, rng.random()].choose(rng).unwrap();
        }
        assert!(!writer.compressed || load(&bytes, "x").ok().is_none_or(|found| *found == values), "round {round}");
        assert!(load(&bytes, "other").err().is_none_or(|error| error.kind != ErrorKind::Internal));
    }
}

#[test]
fn files_saved_by_matlab_read_as_scipy_reads_them() {
    let Some(folder) = real_data("matfiles") else { return };
    let get = |file: &str| read(&threads(1), &folder.join(format!("{file}.mat")), file.split('_').next().unwrap());
    for file in ["testdouble_6.1_SOL2", "testdouble_6.5.1_GLNX86", "testdouble_7.4_GLNX86"] {
        assert_close(
            &get(file).unwrap(),
            &(0..9).map(|k| f64::from(k) * std::f64::consts::FRAC_PI_4).collect::<Vec<_>>(),
            1e-15,
        );
    }
    for found in ["test3dmatrix_6.1_SOL2", "test3dmatrix_7.4_GLNX86"].map(|file| get(file).unwrap()) {
        assert!(found.shape() == [2, 3, 4] && found.iter().copied().eq((1..=24).map(f64::from)));
    }
    for (file, words) in [("testdouble_4.2c_SOL2", "v4"), ("testvec_4_GLNX86", "v4"), ("testhdf5_7.4_GLNX86", "v7.3")] {
        assert_fails(get(file), ErrorKind::File, words);
    }
    for (file, words) in
        [("testcell_6.1_SOL2", "cell"), ("testsparse_7.4_GLNX86", "sparse"), ("teststring_7.4_GLNX86", "char")]
    {
        assert_fails(get(file), ErrorKind::Type, words);
    }
}
