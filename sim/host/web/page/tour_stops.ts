// What the tour shows and says. The bytes in its text are read from the running machine.
import { microsecond, millisecond, type Stint } from "../protocol";
import type { Program } from "./workbench";

export interface Stop {
  title: string;
  /** Marked on the sheet, which is the first one's. */
  pins: string[];
  rows: string[];
  /** Of the waveforms. */
  span: number;
  /** On the VTI's keyboard, before the moves. */
  types?: string;
  moves: Stint[];
  /** `value` gives that of a row, once the moves are done. */
  text(value: (row: string) => number): string;
}

export interface Chapter {
  program(demoDisk: string): Program;
  /** Typed on the VTI's keyboard before the approach. */
  types?: string;
  approach: Stint[];
  stops: Stop[];
}

/** Runs until the signal takes that value; `pace` is the simulated time that passes in a second. */
function until(name: string, value: number, pace = Infinity): Stint {
  return { speed: pace / (1000 * millisecond), until: [{ name, value }] };
}

const hex = (byte: number): string => `${byte.toString(16).toUpperCase().padStart(2, "0")}h`;
const binary = (value: number, bits: number): string => value.toString(2).padStart(bits, "0");
const letter = 0x80 + "A".charCodeAt(0);
// The counters read the RAM during blanking too, but nothing is drawn.
const nextFrame = [until("vti.vblank", 1), until("vti.vblank", 0)];

const byte: Chapter = {
  program: (demoDisk) => ({ machine: "altair", disks: [demoDisk], needs: ["panel"] }),
  // A boot sector begins with its track and a length of two bytes. The program comes next.
  approach: [until("dcdd1.read_strobe", 1)],
  stops: [
    {
      title: "A byte leaves the diskette",
      pins: ["buffer.e.12", "buffer.e.11"],
      rows: ["drive.read_data", "dcdd1.cable_read_data_n"],
      span: 40 * microsecond,
      moves: [until("dcdd1.byte_read", 1), until("dcdd1.byte_read", 1, 24 * microsecond)],
      text: () =>
        "The boot ROM is reading the demo disk, and the program's first byte is about to pass the head. Each reversal of the " +
        "magnetic flux gives a pulse, which the marked gate sends down the cable. A clock pulse comes every 4 µs; a second " +
        "pulse between two of them is a 1. On the sheet, red wires are high and blue ones low.",
    },
    {
      title: "Clock or data?",
      pins: ["dcdd1.a1.5", "dcdd1.a1.10", "dcdd1.a2.12", "dcdd1.b2.5"],
      rows: ["dcdd1.read_pulse", "dcdd1.data_window", "dcdd1.data_pulse_n", "dcdd1.read_bit"],
      span: 16 * microsecond,
      moves: [until("dcdd1.read_bit", 1, 3 * microsecond)],
      text: (value) =>
        "On the controller, a clock pulse fires the one-shot A1, whose resistor and capacitor hold a window open for 2.7 µs. " +
        `A pulse inside the window is data: it gets through the gate A2 and sets the flip-flop B2. The first bit is a ${value("dcdd1.read_bit")}.`,
    },
    {
      title: "Eight bits make a byte",
      pins: ["dcdd1.g1.8", "dcdd1.g1.1"],
      rows: ["dcdd1.read_pulse", "dcdd1.read_bit", "dcdd1.read_shift", "dcdd1.byte_read"],
      span: 40 * microsecond,
      moves: [until("dcdd1.byte_read", 1, 8 * microsecond)],
      text: (value) =>
        "As each window closes, the bit moves into the shift register G1, and a counter on sheet 6 keeps count. After eight bits, " +
        `32 µs in all, G1 holds ${binary(value("dcdd1.read_shift"), 8)}, which is ${hex(value("dcdd1.read_shift"))}.`,
    },
    {
      title: "New Read Data Available",
      pins: ["dcdd1.g3.4", "dcdd1.g3.13", "dcdd1.h1.4", "dcdd1.h1.13"],
      rows: ["dcdd1.read_shift", "dcdd1.byte_read", "dcdd1.read_byte", "dcdd1.nrda_n"],
      span: 80 * microsecond,
      moves: [{ speed: 1e-6, span: microsecond }],
      text: (value) =>
        `The latches G3 and H1 take ${hex(value("dcdd1.read_byte"))}, and a flip-flop on sheet 6 pulls NRDA low to tell the program. ` +
        "The diskette does not wait: in 32 µs the next byte takes this one's place, whether it was read or not.",
    },
    {
      title: "Onto the bus",
      pins: ["dcdd1.h3.1", "dcdd1.h4.1"],
      rows: ["dcdd1.nrda_n", "dcdd1.status_strobe_n", "dcdd1.read_strobe_n", "dcdd1.di"],
      span: 40 * microsecond,
      moves: [until("dcdd1.read_strobe_n", 0, 8 * microsecond)],
      text: (value) =>
        "The boot ROM has been reading the status port in a loop. It sees NRDA, and reads the data port. That turns on the " +
        `drivers H3 and H4, which put ${hex(value("dcdd1.di"))} on the Altair's bus, and it clears NRDA.`,
    },
    {
      title: "Into the 8080",
      pins: ["cpu.f.1", "cpu.f.15", "cpu.h.15"],
      rows: ["cpu.phi2", "cpu.pdbin", "cpu.di_dsb", "cpu.data_in", "cpu.data"],
      span: 4 * microsecond,
      moves: [until("cpu.phi1", 1, 0.3 * microsecond)],
      text: (value) =>
        `On the CPU board, the packages F and H pass the bus to the 8080's own data pins, where it finds ${hex(value("cpu.data"))}. That is ` +
        "the demo's first instruction, which disables interrupts. The boot ROM stores it at address 0, and goes back for the next byte.",
    },
  ],
};

const character: Chapter = {
  program: () => ({ machine: "vti-terminal", disks: [], needs: ["panel"], isOnScreen: true }),
  types: "Here it comes: ",
  approach: [{ speed: Infinity, span: 400 * millisecond }],
  stops: [
    {
      title: "A key is pressed",
      pins: ["vti.ic40.11", "vti.ic40.23"],
      rows: ["vti.key_data", "vti.key_down", "vti.key_request_n"],
      span: 3 * millisecond,
      types: "A",
      moves: [until("vti.key_request_n", 0)],
      text: (value) =>
        "Now the Altair is a TV typewriter, with PolyMorphic's video board, the VTI. Someone has typed an A. " +
        `The port IC40 latches its code, ${hex(value("vti.key_data"))}, and interrupts the 8080.`,
    },
    {
      title: "The 8080 writes it to the screen's RAM",
      pins: ["vti.ic20.16", "vti.ic21.16"],
      rows: ["vti.bs_n", "vti.write_n", "vti.ram_address", "vti.data"],
      span: 6 * microsecond,
      moves: [until("vti.written", letter)],
      text: (value) =>
        "The screen is 1K of memory, a byte for each of its 64 × 16 places. The 8080 takes the RAM from the board's own " +
        `counters for one cycle, and writes ${hex(value("vti.data"))} at address ${hex(value("vti.ram_address"))}: the code, with the top bit set for text.`,
    },
    {
      title: "The beam comes by",
      pins: ["vti.ic39.11", "vti.ic36.1"],
      rows: ["vti.sweep", "vti.ram_address", "vti.latch_clock", "vti.code", "vti.glyph"],
      span: 4 * microsecond,
      moves: [
        ...nextFrame,
        until("vti.code", letter),
        until("vti.sweep", 6),
        until("vti.code", letter, 20 * microsecond),
      ],
      text: (value) =>
        `The counters read all of the RAM for every frame. The latch IC39 has caught our ${hex(value("vti.code"))}. A row of text takes 15 ` +
        `sweeps of the beam, and for sweep ${value("vti.sweep")} of an A the ROM IC36 gives the dots ${binary(value("vti.glyph"), 7)}. ` +
        "Any specks on the screen are from the cycles in which the 8080 had the RAM.",
    },
    {
      title: "Dot by dot",
      pins: ["vti.ic34.6", "vti.ic34.7", "vti.ic30.8"],
      rows: ["vti.sweep", "vti.dot_clock", "vti.eoc", "vti.dots", "vti.video"],
      span: 1.5 * microsecond,
      moves: [
        until("vti.eoc", 1, 0.4 * microsecond),
        ...[1, 0, 1, 0].map((level) => until("vti.video", level, 0.2 * microsecond)),
      ],
      text: () =>
        "At the end of a character (EOC), the shift register IC34 loaded those dots, and the dot clock pushed them out one " +
        "at a time: the two pulses of video are the A's legs. IC34's inputs already have the next character.",
    },
    {
      title: "On the screen",
      pins: ["vti.ic30.10", "vti.ic30.8"],
      rows: ["vti.sync_n", "vti.hblank", "vti.video"],
      span: 130 * microsecond,
      moves: [...nextFrame, ...nextFrame, until("vti.code", letter), until("vti.sweep", 8)],
      text: () =>
        "The monitor gets only video and sync, a line every 58.5 µs, and there is the A on the screen. After Finish, " +
        "click the screen and type, or hold a pin and see what breaks.",
    },
  ],
};

export const chapters = [byte, character];
