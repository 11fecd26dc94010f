import { SartreError } from "../../errors.js";
import { BYTE_COUNT_FLAG, type ByteReader } from "./byte-reader.js";
import { CLASSES } from "./classes.js";
import {
  ARRAY_ELEMENTS,
  countedArray,
  KNOWN_CLASS_FLAG,
  type MemberValue,
  NEW_CLASS_TAG,
  NUMBER_TYPES,
  type NumberType,
  POINTER_OFFSET,
  type RootObject,
} from "./declaration.js";
import type { RootFileReader } from "./file-reader.js";

/** Anything else that these hold, such as leaves, styles and friends, is skipped by its length. */
const READ_CLASSES: readonly string[] = Object.freeze([
  "TNamed",
  "TObjString",
  "TTree",
  "TBranch",
  "TBranchObject",
  "TBranchElement",
]);
const MAX_COLLECTED_OBJECTS = 10_000;
const MAX_DEPTH = 20;
const MAX_CLASS_NAME = 1000;

/** Reads an object by the declaration of its class. */
export function readObject(file: RootFileReader, name: string, className: "TTree" | "TObjString"): RootObject {
  const { key, data } = file.read(name);
  if (key.className !== className) throw new SartreError(`${file.name}: "${name}" is not a ${className}`);
  return new ObjectReader(data, key.keyLength).object(className);
}

class ObjectReader {
  private readonly data: ByteReader;
  private readonly origin: number;
  private collected = 0;
  private depth = 0;

  constructor(data: ByteReader, keyLength: number) {
    this.data = data;
    this.origin = keyLength + POINTER_OFFSET;
  }

  object(className: string): RootObject {
    const members: Record<string, MemberValue> = {};
    this.readInto(members, className);
    return { className, members };
  }

  private readInto(values: Record<string, MemberValue>, className: string): void {
    if (className === "TObject") this.data.skipTObject();
    else if (READ_CLASSES.includes(className)) this.readDeclared(values, className);
    else this.data.skipObject();
  }

  private readDeclared(values: Record<string, MemberValue>, className: string): void {
    const { data } = this;
    const { version, bases = [], members = {} } = CLASSES[className];
    const header = data.objectHeader();
    if (header.version !== version) {
      const found = `version ${header.version} of ${className}`;
      throw new SartreError(`${data.fileName} holds ${found}, and only version ${version} can be read`);
    }
    for (const base of bases) this.readInto(values, base);
    for (const [name, type] of Object.entries(members)) values[name] = this.member(type, values);
    data.check(data.position === header.end, `a ${className} has the wrong length`);
  }

  private member(type: string, earlier: Record<string, MemberValue>): MemberValue {
    const { data } = this;
    const number = NUMBER_TYPES[type];
    if (number) return data[number.access]();
    const counted = countedArray(type);
    if (counted) return this.numbers(counted.element, data.uint8() ? (earlier[counted.counter] as number) : 0);
    const arrayElement = ARRAY_ELEMENTS[type];
    if (arrayElement) return this.numbers(arrayElement, data.int32());
    if (type === "TString") return data.string();
    if (type === "TObjArray") return this.objectArray();
    return type.endsWith("*") ? this.pointer() : this.object(type);
  }

  private numbers({ access, size }: NumberType, count: number): Float64Array {
    const { data } = this;
    data.check(count >= 0 && count * size <= data.remaining, "an array is longer than its record");
    return new Float64Array(count).map(() => data[access]());
  }

  private objectArray(): RootObject[] {
    const { data } = this;
    data.objectHeader();
    data.skipTObject();
    data.string();
    const count = data.int32();
    data.skip(4);
    const items: RootObject[] = [];
    for (let i = 0; i < count; i++) {
      const item = this.pointer();
      if (!item) continue;
      data.check(++this.collected <= MAX_COLLECTED_OBJECTS, `a tree has more than ${MAX_COLLECTED_OBJECTS} parts`);
      items.push(item);
    }
    return items;
  }

  /** Undefined for a null pointer, and for one to an object that came before. */
  private pointer(): RootObject | undefined {
    const { data } = this;
    const length = data.uint32() - BYTE_COUNT_FLAG;
    if (length < 0) return undefined;
    const end = data.position + length;
    const className = this.classTag();
    data.check(++this.depth <= MAX_DEPTH, "its objects are nested too deeply");
    const object = READ_CLASSES.includes(className) ? this.object(className) : { className, members: {} };
    this.depth--;
    data.skipTo(end);
    return object;
  }

  private classTag(): string {
    const { data } = this;
    const tag = data.uint32();
    if (tag === NEW_CLASS_TAG) return this.className();
    const { position } = data;
    const earlier = tag - KNOWN_CLASS_FLAG - this.origin;
    data.check(earlier >= 0 && earlier < position, "an object has no class");
    data.position = earlier;
    data.check(data.uint32() === NEW_CLASS_TAG, "an object has no class");
    const className = this.className();
    data.position = position;
    return className;
  }

  private className(): string {
    let name = "";
    for (let code = this.data.uint8(); code !== 0; code = this.data.uint8()) {
      this.data.check(name.length < MAX_CLASS_NAME, "the name of a class has no end");
      name += String.fromCharCode(code);
    }
    return name;
  }
}
