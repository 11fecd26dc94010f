import { ByteWriter } from "./byte-writer.js";
import { CLASSES } from "./classes.js";
import {
  ARRAY_ELEMENTS,
  countedArray,
  KNOWN_CLASS_FLAG,
  type Members,
  type MemberValue,
  NEVER_NULL,
  NEW_CLASS_TAG,
  NUMBER_TYPES,
  type NumberType,
  POINTER_OFFSET,
  type RootObject,
} from "./declaration.js";

/**
 * Serialises an object by the declaration of its class, for a record whose key has `keyLength` bytes.
 * The elements of a TArray base are the member `fArray`, and those of a TList or TObjArray are `items`.
 */
export function serialise(object: RootObject, keyLength: number): Uint8Array {
  const writer = new ObjectWriter(keyLength);
  writer.object(object.className, object.members);
  return writer.output.contents();
}

class ObjectWriter {
  readonly output = new ByteWriter();
  private readonly origin: number;
  /** Where each class name and each object behind a pointer was first written. */
  private readonly written = new Map<string | RootObject, number>();

  constructor(keyLength: number) {
    this.origin = keyLength + POINTER_OFFSET;
  }

  object(className: string, values: Members): void {
    const arrayElement = ARRAY_ELEMENTS[className];
    if (className === "TObject") this.output.tObject(values.fBits as number | undefined);
    else if (arrayElement) this.array(arrayElement, values.fArray);
    else if (className === "TList" || className === "TObjArray") this.collection(className, values.items);
    else this.declaredObject(className, values);
  }

  private declaredObject(className: string, values: Members): void {
    const { version, checksum = 0, isForeign, bases = [], members = {} } = CLASSES[className];
    const start = this.output.beginObject(isForeign ? 0 : version);
    if (isForeign) this.output.int32(checksum);
    for (const base of bases) this.object(base, values);
    for (const [name, type] of Object.entries(members)) this.member(type, values[name]);
    this.output.endObject(start);
  }

  private member(type: string, value: MemberValue): void {
    const number = NUMBER_TYPES[type];
    const counted = countedArray(type);
    if (number) this.output[number.access]((value ?? 0) as number);
    else if (type === "TString") this.output.string((value ?? "") as string);
    else if (counted) this.countedArray(counted.element, value as ArrayLike<number> | undefined);
    else if (type === "TObjArray") this.collection(type, value);
    else if (type.endsWith("*")) this.pointer(value as RootObject | undefined);
    else this.object(type.replace(NEVER_NULL, ""), (value as RootObject | undefined)?.members ?? {});
  }

  private numbers({ access }: NumberType, values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) this.output[access](values[i]);
  }

  private array(element: NumberType, value: MemberValue): void {
    const values = (value ?? []) as ArrayLike<number>;
    this.output.int32(values.length);
    this.numbers(element, values);
  }

  private countedArray(element: NumberType, values: ArrayLike<number> | undefined): void {
    this.output.uint8(values ? 1 : 0);
    if (values) this.numbers(element, values);
  }

  private collection(className: "TList" | "TObjArray", value: MemberValue): void {
    const { output } = this;
    const items = (value ?? []) as readonly RootObject[];
    const lowerBound = 0;
    const drawOption = "";
    const start = output.beginObject(CLASSES[className].version);
    output.tObject();
    output.string("");
    output.int32(items.length);
    if (className === "TObjArray") output.int32(lowerBound);
    for (const item of items) {
      this.pointer(item);
      if (className === "TList") output.string(drawOption);
    }
    output.endObject(start);
  }

  private pointer(object: RootObject | undefined): void {
    const { output, written } = this;
    if (!object || written.has(object)) {
      output.int32((object && written.get(object)) ?? 0);
      return;
    }
    const start = output.reserve(4);
    written.set(object, this.origin + start);
    this.classTag(object.className);
    this.object(object.className, object.members);
    output.endObject(start);
  }

  private classTag(className: string): void {
    const { output, written } = this;
    const earlier = written.get(className);
    if (earlier !== undefined) {
      output.int32(KNOWN_CLASS_FLAG + earlier);
      return;
    }
    written.set(className, this.origin + output.length);
    output.int32(NEW_CLASS_TAG);
    output.text(`${className}\0`);
  }
}
