//! The readers of numbers and tables, on files as people and pipelines write them.

use std::io::Write;
use std::path::PathBuf;

use phstat::files::*;
use phstat::{ErrorKind, Result};
use rand::seq::IndexedRandom;

use crate::support::*;

/// A folder of one test, which is removed at its end.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new(test: &str) -> Self {
        let path = std::env::temp_dir().join(format!("phstat [{test}] {}", std::process::id()));
        std::fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path
    }

    fn numbers(&self, bytes: impl AsRef<[u8]>) -> Result<Numbers> {
        read(&threads(1), &self.write("file.txt", bytes), &ReadOptions::default())
    }

    fn table(&self, bytes: impl AsRef<[u8]>) -> Result<Table> {
        read_table(&threads(1), &self.write("file.csv", bytes), &ReadOptions::default())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        std::fs::remove_dir_all(&self.0).unwrap();
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn npy(header: &str, numbers: &[u8]) -> Vec<u8> {
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), numbers].concat()
}

/// An image of 2×3×1×2 signed 16-bit numbers from −6 on, to be doubled and raised by one.
fn nifti() -> Vec<u8> {
    let mut bytes = vec![0; 352];
    let mut put = |at: usize, field: &[u8]| bytes[at..][..field.len()].copy_from_slice(field);
    put(0, &348u32.to_be_bytes());
    put(40, [4u16, 2, 3, 1, 2].map(u16::to_be_bytes).as_flattened());
    put(70, &4u16.to_be_bytes());
    put(108, [352f32, 2.0, 1.0].map(f32::to_be_bytes).as_flattened());
    put(344, b"n+1\0");
    bytes.extend((-6i16..6).flat_map(i16::to_be_bytes));
    bytes
}

fn workbook() -> Vec<u8> {
    std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files/people.xlsx")).unwrap()
}

const SERIES: [&str; 12] = [
    "A\tB\tC\n0.5\t-1.25\t3\n1234.5\tn/a\t1e-2\n",
    "\u{feff}A,B,C\r\n0.5,-1.25,3\r\n\r\n1234.5,,0.01",
    "A;B;C\r0,5;-1,25;3\r1.234,5;NA;0,01\r;;\r",
    "sep=;\nA;B;C\n0,5;(1,25);3\n1\u{a0}234,5;.;0,01\n",
    "Study 7\n\n\"A\",\"B\",\"C\",\n\"0.5\",\"−1.25\",\"3\",\n\"1,234.5\",\"NaN\",\"0.01\",\n",
    "#A\t#B\t#C\n0.5\t-1.25\t3\n1234.5\tnan\t0.01\n",
    "# command_history: tool \"a, b\n# A,B,C\n0.5, -1.25, 3\n# a remark\n1234.5, N/A, .01\n",
    "  A   B   C\n  0.5  -1.25\t3\n  1234.5  NaN  0.01\n",
    "\"A\" \"B\" \"C\"\n\"1\" 0.5 -1.25 3\n\"2\" 1234.5 NA 0.01\n",
    ",A,B,C\n0,0.5,-1.25,3\n1,1234.5,,0.01\n",
    "time,A,B,C\n0.0,0.5,-1.25,3\n0.72,1234.5,#DIV/0!,0.01\n",
    "```\nNode|A|B|C\nfirst|0.5|-1.25|3\nsecond|1234.5||0.01\n```\n",
];

#[test]
fn every_way_of_saving_gives_the_same_numbers() {
    let folder = Folder::new("numbers");
    for text in SERIES {
        for bytes in [text.as_bytes().to_vec(), gzip(text.as_bytes()), utf16(&format!("\u{feff}{text}"))] {
            let found = folder.numbers(bytes).unwrap_or_else(|cause| panic!("{text:?}: {cause}"));
            assert_eq!(format!("{:?}", &found.values[..]), "[0.5, 1234.5, -1.25, NaN, 3.0, 0.01]", "{text:?}");
            assert_eq!(found.column_names, ["A", "B", "C"], "{text:?}");
        }
    }
}

#[test]
fn a_first_row_of_numbers_is_a_header_only_where_it_numbers_the_columns() {
    let folder = Folder::new("header");
    let cases = [
        ("0,1,2\n0.5,0.25,0.1\n0.2,0.3,0.4\n", [2, 3]),
        ("2001 2002 2101\n0.5 0.25 0.1\n", [1, 3]),
        (",0,1\n0,0,7\n1,7,0\n", [2, 2]),
        ("0 1 5631\n0 2 17.5\n", [2, 3]),
        ("0,1,2\n1,0,3\n2,3,0\n", [3, 3]),
        ("n/a,1,2\n1,n/a,3\n", [2, 3]),
        ("left,1,2\nright,3,4\n", [2, 2]),
    ];
    for (text, size) in cases {
        assert_eq!(folder.numbers(text).unwrap().size, size, "{text:?}");
    }
}

#[test]
fn what_cannot_be_read_surely_is_named_with_its_place() {
    let folder = Folder::new("errors");
    let cases = [
        ("1,2,3\n\n4,about 5,6\n", "file.txt: row 3, column 2 holds 'about 5'"),
        ("about 1,2,3\n4,5,6\n7,8,9\n", "row 1, column 1 holds 'about 1'"),
        ("1,2,3\n4,5\n", "row 2 has 2 cells and row 1 has 3"),
        ("A;B\n1,234;5\n", "row 2, column 1 holds '1,234', which depends on the decimal mark"),
        ("A,B\nmm,mm\n1,2\n", "units or a second header"),
        ("A,B\n1,\"2\n3,4\n", "a quote that opens in row 2"),
        ("A,B\n", "a header but no rows"),
        ("", "empty"),
        ("version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
    ];
    for (text, words) in cases {
        assert_fails(folder.numbers(text), ErrorKind::File, words);
    }
}

#[test]
fn binary_arrays_are_read_in_their_order_and_scale() {
    let folder = Folder::new("binary");
    let floats: Vec<u8> = (0..12u8).flat_map(|k| f32::from(k).to_le_bytes()).collect();
    let by_rows =
        folder.numbers(npy("{'descr': '<f4', 'fortran_order': False, 'shape': (2, 3, 2), }", &floats)).unwrap();
    assert_eq!(by_rows.values[..], [0.0, 6.0, 2.0, 8.0, 4.0, 10.0, 1.0, 7.0, 3.0, 9.0, 5.0, 11.0]);
    let signed =
        folder.numbers(npy("{'descr': '>i2', 'fortran_order': True, 'shape': (2,), }", &[255, 254, 1, 0])).unwrap();
    assert_eq!(signed.values[..], [-2.0, 256.0]);
    let image = folder.numbers(gzip(&nifti())).unwrap();
    assert_eq!((image.size, image.values[..][0], image.values[..][11]), (vec![2, 3, 1, 2], -11.0, 11.0));
    assert_fails(
        folder.numbers(npy("{'descr': '|O', 'fortran_order': False, 'shape': (1,)}", &[0; 8])),
        ErrorKind::File,
        "real",
    );
    let lying = npy("{'descr': '<f8', 'fortran_order': False, 'shape': (100000, 100000)}", &floats);
    assert_fails(folder.numbers(gzip(&lying)), ErrorKind::File, "too short for its stated size");
    let small = threads(1).with_memory_limit(1e7).unwrap();
    let packed = folder.write("long.gz", gzip(&b"1\n".repeat(20_000_000)));
    assert_fails(read(&small, &packed, &ReadOptions::default()), ErrorKind::Memory, "MemoryLimit");
}

#[test]
fn tables_keep_ids_and_know_what_is_missing() {
    let folder = Folder::new("tables");
    let texts = |own: [&str; 3]| Column::Texts(own.map(String::from).to_vec());
    let wanted = Table::new(vec![
        ("id".into(), texts(["007", "010", "123"])),
        ("age_years".into(), Column::Numbers(vec![23.5, f64::NAN, 40.0])),
        ("site".into(), texts(["Zürich", "", "New York"])),
        ("scanned".into(), texts(["2020-01-05", "2021-12-31", ""])),
    ]);
    let plain = "id,age (years),site,scanned\n007,23.5,Zürich,2020-01-05\n010,-9999,n/a,2021-12-31\n123,40,New York,\n";
    let german = "Teilnehmer;;;\n\nid ;age (years);site;scanned\n007;23,5;Zu\u{308}rich;2020-01-05\n010;;-999;2021-12-31\n123;40; New York;\nTotal;63,5;;\n";
    let western: Vec<u8> = plain.chars().map(|letter| letter as u8).collect();
    for bytes in [plain.into(), german.into(), utf16(&plain.replace(',', "\t")), western, workbook()] {
        assert_eq!(format!("{:?}", folder.table(bytes)), format!("{wanted:?}"));
    }
    let ctx = threads(1);
    read_table(
        &ctx,
        &folder.write("coded.csv", "iq,note\n-999,1\n-9999,2\n100,3\n90,see file\n"),
        &ReadOptions::default(),
    )
    .unwrap();
    let messages: Vec<String> = ctx.take_warnings().into_iter().map(|warning| warning.message).collect();
    assert!(
        messages[0].contains("2 cells were read as missing")
            && messages[1].contains("row 5, column 2 holds 'see file'")
    );
    assert_fails(folder.table("id,site\n1,Oslo\n2,Paris, Texas\n3,Rome\n"), ErrorKind::File, "row 3 has 3 cells");
}

#[test]
fn no_damaged_file_makes_a_reader_panic() {
    let folder = Folder::new("fuzz");
    let array = npy("{'descr': '<i2', 'fortran_order': False, 'shape': (2, 2), }", &[1; 8]);
    let samples: Vec<Vec<u8>> = SERIES.iter().map(|&text| text.into()).chain([array, nifti(), workbook()]).collect();
    let ctx = threads(1).with_memory_limit(5e7).unwrap();
    for round in 0..crate::fuzz::rounds(20_000) {
        let rng = &mut rng(round);
        let mut bytes = samples.choose(rng).unwrap().clone();
        for _ in 0..rng.random_range(1..5) {
            let at = rng.random_range(0..bytes.len());
            let byte = if rng.random() { *b"\n\r\t ,;\"#.-09e(\0\xff".choose(rng).unwrap() } else { rng.random() };
            match rng.random_range(0..8) {
                0 => bytes.truncate(at + 1),
                1..4 => bytes.insert(at, byte),
                _ => bytes[at] = byte,
            }
        }
        let path = folder.write("damaged.csv", bytes);
        let mut options = ReadOptions::default();
        options.header = rng.random_bool(0.2).then(|| rng.random_range(0..4));
        let errors = [read(&ctx, &path, &options).err(), read_table(&ctx, &path, &options).err()];
        assert!(
            errors.iter().flatten().all(|error| error.message.contains("damaged.csv")),
            "round {round}: {errors:?}"
        );
    }
}

#[test]
fn plain_numbers_read_as_they_do_in_a_sheet() {
    // Naming the encoding takes a text past the quick way.
    let (folder, mut named) = (Folder::new("plain"), ReadOptions::default());
    named.encoding = Some("utf-8".into());
    let cells = ["1.5", "2", "-3e2", "+4.", ".5", "007", "1.234", "234", "0.0", "1e999", "nan", "", "1 2", "1,5"];
    for seed in 0..3000 {
        let rng = &mut rng(seed);
        let (separator, end) = (*[",", "\t", " "].choose(rng).unwrap(), *["\n", "\r\n"].choose(rng).unwrap());
        let [rows, cols, kinds] = [rng.random_range(1..6), rng.random_range(1..5), rng.random_range(1..=cells.len())];
        let mut line = || (0..cols).map(|_| *cells[..kinds].choose(rng).unwrap()).collect::<Vec<_>>().join(separator);
        let text = (0..rows).map(|_| line()).collect::<Vec<_>>().join(end) + &end.repeat(seed as usize % 3);
        let path = folder.write("file.txt", &text);
        let [quick, slow] = [&ReadOptions::default(), &named].map(|options| read(&threads(1), &path, options));
        assert_eq!(format!("{quick:?}"), format!("{slow:?}"), "{text:?}");
    }
}
