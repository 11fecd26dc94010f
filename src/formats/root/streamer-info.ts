import { CLASSES, CONTAINER_CLASSES } from "./classes.js";
import { countedArray, type Members, NEVER_NULL, NUMBER_TYPES, type RootObject, vectorElement } from "./declaration.js";

/** TVirtualStreamerInfo::EReadWrite, beyond the codes of the number types. */
export const CODE = Object.freeze({
  base: 0,
  counter: 6,
  bits: 15,
  countedArray: 40,
  object: 61,
  otherObject: 62,
  neverNullPointer: 63,
  pointer: 64,
  string: 65,
  tObject: 66,
  tNamed: 67,
  collection: 300,
  storedCollection: 500,
});
const POINTER_SIZE = 8;
const STRING_SIZE = 24;
const VECTOR_SIZE = 24;
/** ROOT's ESTLType. */
const STL_VECTOR = 1;

/** The list in which a file describes these classes and those that they are made of. */
export function streamerInfoList(classNames: Iterable<string>): RootObject {
  const names = new Set(classNames);
  // A Set's iteration also visits what is added on the way.
  for (const name of names) {
    const { bases = [], members = {} } = CLASSES[name];
    for (const part of [...bases, ...Object.values(members)]) {
      if (part in CLASSES && !(part in CONTAINER_CLASSES)) names.add(part);
    }
  }
  return { className: "TList", members: { items: [...names].map(streamerInfo) } };
}

function streamerInfo(className: string): RootObject {
  const { version, checksum, bases = [], members = {} } = CLASSES[className];
  const items = [
    ...bases.map(baseElement),
    ...Object.entries(members).map(([name, type]) => memberElement(className, name, type)),
  ];
  const fElements = { className: "TObjArray", members: { items } };
  return {
    className: "TStreamerInfo",
    members: { fName: className, fCheckSum: checksum, fClassVersion: version, fElements },
  };
}

function baseElement(base: string): RootObject {
  const { version, checksum } = CLASSES[base];
  const fType = base === "TObject" ? CODE.tObject : base === "TNamed" ? CODE.tNamed : CODE.base;
  return {
    className: "TStreamerBase",
    members: { fName: base, fTypeName: "BASE", fType, fBaseVersion: version, fMaxIndex1: checksum },
  };
}

function memberElement(owner: string, name: string, type: string): RootObject {
  const element = (kind: string, fType: number, fSize: number | undefined, more: Members = {}): RootObject => ({
    className: `TStreamer${kind}`,
    members: { fName: name, fTypeName: type, fType, fSize, ...more },
  });
  const number = NUMBER_TYPES[type];
  if (number) return element("BasicType", specialCode(owner, name) ?? number.code, number.size);
  const counted = countedArray(type);
  if (counted) {
    return element("BasicPointer", CODE.countedArray + counted.element.code, counted.element.size, {
      fTypeName: `${counted.elementName}*`,
      fTitle: `[${counted.counter}]`,
      fCountName: counted.counter,
      fCountClass: owner,
      fCountVersion: CLASSES[owner].version,
    });
  }
  const held = vectorElement(type);
  if (held) {
    const fCtype = NUMBER_TYPES[held]?.code ?? CODE.object;
    return element("STL", CODE.storedCollection, VECTOR_SIZE, { fSTLtype: STL_VECTOR, fCtype });
  }
  if (type === "TString") return element("String", CODE.string, STRING_SIZE);
  if (type.endsWith("*")) return element("ObjectPointer", CODE.pointer, POINTER_SIZE);
  if (type.endsWith(NEVER_NULL)) {
    const fTypeName = type.replace(NEVER_NULL, "*");
    return element("ObjectPointer", CODE.neverNullPointer, POINTER_SIZE, { fTypeName, fTitle: NEVER_NULL });
  }
  const { size } = CLASSES[type];
  return isTObject(type) ? element("Object", CODE.object, size) : element("ObjectAny", CODE.otherObject, size);
}

function specialCode(owner: string, name: string): number | undefined {
  if (name === "fBits") return CODE.bits;
  const isCounter = Object.values(CLASSES[owner].members ?? {}).some((type) => countedArray(type)?.counter === name);
  return isCounter ? CODE.counter : undefined;
}

function isTObject(className: string): boolean {
  return className === "TObject" || className === "TObjArray" || (CLASSES[className].bases ?? []).some(isTObject);
}
