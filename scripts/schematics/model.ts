// What model.py writes. Its comments say what the fields mean.

export interface Pin {
  role: "input" | "output" | "both" | "timing";
  label: string;
  number: number;
  row: number;
  inverted: boolean;
  clock: boolean;
  rail: string;
  wire: string;
  net: string;
}

export interface Part {
  shape: string;
  name: string;
  pins: Pin[];
  part: string;
  package: string;
  job: string;
  inferred: boolean;
  marks: string[];
  timing: { resistor?: string; capacitor?: string; crystal?: string };
}

export interface Flag {
  text: string;
  link: string;
  nets: string[];
  direction: "in" | "out" | "both";
  destination: string;
  sheets: string[];
}

export interface Sheet {
  board: string;
  title: string;
  symbols: Part[];
  number: number;
  count: number;
  supplies: Part[];
  spares: Part[];
  buses: Record<string, string[]>;
  flags: Flag[];
}
