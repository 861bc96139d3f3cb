// Reads and writes as much of WebAssembly's binary format as the size passes need.

const HEADER_BYTES = 8;
const SECTIONS = { custom: 0, imports: 2, code: 10, data: 11 };
const FUNCTION = 0;
const FUNCTION_NAMES = 1;

class Reader {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  byte() {
    return this.bytes[this.at++];
  }

  /** In LEB128. An address is signed, but never negative. */
  number() {
    for (let sum = 0, weight = 1; ; weight *= 128) {
      const byte = this.byte();
      sum += (byte % 128) * weight;
      if (byte < 128) return sum;
    }
  }

  /** Bytes that follow their length. They are a view, so writing to them changes the module. */
  sized() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  list(item) {
    return Array.from({ length: this.number() }, item);
  }

  sections() {
    const sections = [];
    while (this.at < this.bytes.length) sections.push({ id: this.byte(), bytes: this.sized() });
    return sections;
  }
}

const number = (n) => (n < 128 ? [n] : [128 + (n % 128), ...number(n >> 7)]);
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const sized = (bytes) => join(number(bytes.length), bytes);
const list = (items) => join(number(items.length), Buffer.concat(items));
const section = ({ id, bytes }) => join([id], sized(bytes));

export class Module {
  #header;
  #sections;
  #imported;
  /** The `name` and `body` of each function that the module defines. */
  functions;

  constructor(bytes) {
    this.#header = bytes.subarray(0, HEADER_BYTES);
    const sections = new Reader(Buffer.from(bytes.subarray(HEADER_BYTES))).sections();
    this.#sections = sections.filter(({ id }) => id !== SECTIONS.custom);
    // wasm-bindgen imports only functions.
    this.#imported = this.#read("imports").number();
    const [code, names] = [this.#read("code"), functionNames(sections)];
    this.functions = code.list((_, index) => ({
      name: names.get(this.#imported + index) ?? "",
      body: code.sized(),
    }));
  }

  /** The `address` and `bytes` of each part of the memory that is filled at the start. */
  segments() {
    const data = this.#read("data");
    return data.list(() => {
      const [mode, , address] = [data.byte(), data.byte(), data.number(), data.byte()];
      if (mode !== 0) throw new Error("A data segment has no fixed address.");
      return { address, bytes: data.sized() };
    });
  }

  renameImports(rename) {
    const imports = this.#read("imports");
    const renamed = imports.list(() => {
      const [from, name, kind] = [imports.sized(), String(imports.sized()), imports.byte()];
      if (kind !== FUNCTION) throw new Error(`The import ${name} is not a function.`);
      return join(sized(from), sized(join(rename(name))), [kind], number(imports.number()));
    });
    this.#section("imports").bytes = list(renamed);
  }

  /** Of the custom sections, only the names of functions are written. */
  write() {
    this.#section("code").bytes = list(this.functions.map(({ body }) => sized(body)));
    const named = ({ name }, index) => join(number(this.#imported + index), sized(join(name)));
    const names = section({ id: FUNCTION_NAMES, bytes: list(this.functions.map(named)) });
    const custom = { id: SECTIONS.custom, bytes: join(sized(join("name")), names) };
    return join(this.#header, ...[...this.#sections, custom].map(section));
  }

  #section(name) {
    return this.#sections.find(({ id }) => id === SECTIONS[name]);
  }

  #read(name) {
    return new Reader(this.#section(name).bytes);
  }
}

function functionNames(sections) {
  const customs = sections.filter(({ id }) => id === SECTIONS.custom);
  const readers = customs.map(({ bytes }) => new Reader(bytes));
  const parts = readers.find((reader) => String(reader.sized()) === "name")?.sections();
  const bytes = parts?.find(({ id }) => id === FUNCTION_NAMES)?.bytes;
  const names = new Reader(bytes ?? [0]);
  return new Map(names.list(() => [names.number(), String(names.sized())]));
}
