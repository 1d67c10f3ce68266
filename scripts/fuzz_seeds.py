"""Makes a fuzzer's first inputs with ttl8800 itself: python3 -m scripts.fuzz_seeds NAME FOLDER TTL8800"""

import gzip
import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from .fuzz_seeds_tapes import FUZZERS as TAPE_FUZZERS
from .fuzz_seeds_tapes import write_tape_seeds

CSV_LAYOUTS = [
    'Time [s],"nrda_n",D1\n0.0,1,0\n0.000032,0,1\n6.4e-5,1,1\n',
    "; Samplerate: 4 MHz\nnrda_n;D1\n1;0\n0;1\n",
    "Time;A;B\n(ms);(V);(mV)\n0,001;0,2;3300\n0,002;3,4;10\n0,003;3,5;20\n0,004;0,1;30\n",
    "X,CH1,D7-D0,Start,Increment,\nSequence,Volt,,-1e-3,2e-6\n0,4e-2,0x00,\n1,3.2,0x1F,\n",
    "Record Length,2.5e3,,0.0,0.8,\nSource,CH1,,4e-6,3.8,\n,,,8e-6,0.8,\n",
    "Times;Data[Hex];Bus[Bin]\n0 ns;2;0b 01\n4.647 800 ms;F3;0b 10\n",
    "Sample in Buffer,Sample in Window,top/a[4:0],b\nRadix - UNSIGNED,UNSIGNED,SIGNED,HEX\n0,0,-3,1\n1,0,4,0\n",
    "Groups:\nData:\ntime unit: ns, a|b[4..0], c,\n0, X, X,\n1, 1Fh, 1,\n",
    "Time [s],a,Time [s],b\n0,1,0,0.1\n1e-6,0,2e-6,3.3\n,,3e-6,0.2\n",
    "#,Time(ms),CH1(mV)\n0,3.0,10.0\n1,2.9,3200.0\n2,2.8,20.0\n3,2.7,20.0\n",
    "Time,a\n2024-01-01T00:00:00.0000001+00:00,1\n2024-01-01T00:00:01Z,0\n",
]
SESSION = "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nunitsize=1\nprobe1=a\nprobe2=b\\s\nanalog3=c\n"


def first_hfe_track(image: bytes) -> bytes:
    second_track = int.from_bytes(image[516:518], "little") * 512
    return image[:9] + b"\x01" + image[10:second_track]


def first_scp_track(image: bytes) -> bytes:
    offsets = [int.from_bytes(image[at : at + 4], "little") for at in range(16, 688, 4)]
    second_track = min(offset for offset in offsets[1:] if offset)
    # The last track's number and the checksum become 0, which for the checksum means that there is none.
    return image[:7] + bytes(1) + image[8:12] + bytes(4) + image[16:20] + bytes(668) + image[688:second_track]


def write_disks(name: str, folder: Path, program: str) -> None:
    cut = {"hfe": first_hfe_track, "scp": first_scp_track}.get(name)
    for diskette, contents in (("altair", "none"), ("altair", "cpm"), ("ibm3740", "cpm"), ("mini", "none")):
        if name == "imd" and diskette == "altair":
            continue
        seed = folder / f"{diskette}-{contents}.{name}"
        flags = ["--diskette", diskette, "--format", contents, "--force"]
        subprocess.run([program, "disk", "new", seed, *flags], check=True)
        if cut:
            seed.write_bytes(cut(seed.read_bytes()))


def write_stream(folder: Path) -> None:
    """A turn of a KryoFlux stream, made short by long intervals."""
    information = b"sck=24027428.57\0"
    flux = bytes([0x0B] * 61 + [96, 48, 48, 0x01, 0x20, 0x0C, 0x10, 0x00, 0x08, 0x09, 0x00] + [96] * 20)

    def block(kind: int, *numbers: int) -> bytes:
        return bytes([0x0D, kind, 4 * len(numbers), 0]) + b"".join(n.to_bytes(4, "little") for n in numbers)

    start = bytes([0x0D, 4, len(information), 0]) + information + block(2, 0, 0, 0)
    (folder / "turn").write_bytes(start + flux + block(2, len(flux), 5, 0) + block(3, len(flux), 0) + b"\r" * 7)


def write_basic(folder: Path) -> None:
    (folder / "text").write_bytes(b'10 PRINT "A":\n\rGOTO 10\r\n20 END')
    line = b'\x91 "A"\xf2\xff\x96(\x0f\x1a):\x84 1,":":\x1d\0\0\x40\x81\x1f\0\0\0\0\0\0\x40\x81:\x8f\xdb!'
    (folder / "tokens").write_bytes(b"\xff\x1a\x60\x0a\0" + line + bytes(3))


def write_raw_images(folder: Path, program: str) -> None:
    for diskette, size in (("altair", 137 * 80), ("ibm3740", 128 * 78)):
        seed = folder / f"{diskette}.dsk"
        subprocess.run([program, "disk", "new", seed, "--diskette", diskette, "--format", "cpm", "--force"], check=True)
        subprocess.run([program, "disk", "put", seed, "LICENSE"], check=True)
        seed.write_bytes(seed.read_bytes()[:size])


def write_traces(name: str, folder: Path, program: str) -> None:
    seed = folder / "run.vcd"
    subprocess.run([program, "run", "--rom", "firmware:boot", "--for", "10us", "--vcd", seed], check=True)
    if name == "csv":
        seed.unlink()
        for number, text in enumerate(CSV_LAYOUTS):
            (folder / f"layout{number}.csv").write_text(text)


def write_sessions(folder: Path) -> None:
    samples = bytes([0, 1, 1, 3, 0, 0, 128, 63] * 4)
    (folder / "bare").write_bytes(SESSION.encode() + b"\0" + samples)
    with zipfile.ZipFile(folder / "packed.sr", "w", zipfile.ZIP_DEFLATED) as session:
        session.writestr("version", "2")
        session.writestr("metadata", SESSION)
        for member in ("logic-1-1", "analog-1-3-1"):
            session.writestr(member, samples)


def write_snapshot(folder: Path, program: str) -> None:
    seed = folder / "run.json"
    subprocess.run([program, "run", "--for", "10us", "--snapshot", seed], check=True)
    document = json.loads(gzip.decompress(seed.read_bytes()))
    document["state"]["parts"] = {"memory": {"bytes": [0, 10, 255], "times": [1, -1, 2**40]}}
    document["disks"] = [{"drive": 0, "path": "\ufffd", "path_bytes": [0xE9]}]
    seed.write_text(json.dumps(document, separators=(",", ":")))


def write_diagnosis(folder: Path, program: str) -> None:
    script = folder / "look.panel"
    script.write_text("show\nquit\n")
    command = [str(program), "run", "--panel-script", str(script)]
    shown = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    (folder / "lamps").write_bytes(shown.stderr + b"address=000001 data=303 status=MEMR+M1\nTEST: 00 FF END\n")
    pin = {"name": "a.b.1", "edges": 2, "duty": 0.5, "first_level": True, "last_level": True, "first_ps": 1000}
    pin |= {key: [30_000_000] for key in ("low_ps", "high_ps", "repeated_low_ps", "repeated_high_ps")}
    asked = {"trial": "loop", "digest": "ff", "probes": ["a.b.1"], "sample_rate_hz": 1_000_000}
    answer = {**asked, "sample_period_ps": 1_000_000, "seen": [pin, {"name": "a byte", "value": 7}]}
    case = {"format": "ttl8800 diagnosis", "version": 1, "board": "pio", "answers": [answer], "asked": asked}
    (folder / "case").write_text(json.dumps(case))


def main() -> None:
    name, folder, program = sys.argv[1], Path(sys.argv[2]), sys.argv[3]
    folder.mkdir(parents=True, exist_ok=True)
    if name == "hex":
        for seed in Path("tb/cpp_models/programs/hex").glob("*.hex"):
            shutil.copy(seed, folder)
    elif name in TAPE_FUZZERS:
        write_tape_seeds(name, folder)
    elif name == "symbols":
        shutil.copytree("tb/cpp_models/symbols/samples", folder, dirs_exist_ok=True)
    elif name in ("hfe", "scp", "imd"):
        write_disks(name, folder, program)
    elif name == "kryoflux":
        write_stream(folder)
    elif name == "basic":
        write_basic(folder)
    elif name == "raw_images":
        write_raw_images(folder, program)
    elif name in ("vcd", "csv"):
        write_traces(name, folder, program)
    elif name == "sr":
        write_sessions(folder)
    elif name == "snapshot":
        write_snapshot(folder, program)
    elif name == "diagnosis":
        write_diagnosis(folder, program)


if __name__ == "__main__":
    main()
