// The simulator as WebAssembly, and the files that it keeps in memory.
import type { CoreRequests } from "../protocol";

interface Files {
  mkdir(path: string): void;
  rmdir(path: string): void;
  readdir(path: string): string[];
  readFile(path: string): Uint8Array<ArrayBuffer>;
  writeFile(path: string, bytes: Uint8Array): void;
  unlink(path: string): void;
}

interface Emscripten {
  FS: Files;
  HEAPU8: Uint8Array<ArrayBuffer>;
  allocateUTF8(text: string): number;
  UTF8ToString(address: number): string;
  _free(address: number): void;
  _ttl8800_ask(name: number, request: number): number;
}

// Emscripten's glue stands before this script.
declare function makeCore(options: { wasmBinary: Uint8Array; printErr(line: string): void }): Promise<Emscripten>;

export class Core {
  readonly files: Files;

  private constructor(private readonly module: Emscripten) {
    this.files = module.FS;
  }

  static async load(wasm: Uint8Array, onNotice: (line: string) => void): Promise<Core> {
    return new Core(await makeCore({ wasmBinary: wasm, printErr: onNotice }));
  }

  /** Throws the program's own message if the request is refused. */
  ask<Name extends keyof CoreRequests>(
    name: Name,
    request: Parameters<CoreRequests[Name]>[0],
  ): ReturnType<CoreRequests[Name]> {
    const texts = [this.module.allocateUTF8(name), this.module.allocateUTF8(JSON.stringify(request))] as const;
    const text = this.module.UTF8ToString(this.module._ttl8800_ask(...texts));
    for (const address of texts) this.module._free(address);
    const answer = JSON.parse(text) as { value: ReturnType<CoreRequests[Name]>; error?: string };
    if (answer.error !== undefined) throw new Error(answer.error);
    return answer.value;
  }

  copyPixels(address: number, count: number): Uint8ClampedArray<ArrayBuffer> {
    return new Uint8ClampedArray(this.module.HEAPU8.buffer.slice(address, address + 4 * count));
  }

  namesIn(folder: string): string[] {
    return this.files.readdir(folder).filter((name) => name !== "." && name !== "..");
  }
}
