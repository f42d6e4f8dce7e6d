// Names and texts that are fine in TypeScript and awkward in C#.
const words = (text: string) => text.trim().split(/\s+/);

export const TYPE_NAMES = words(`
  Player Item item Quest Task System List Object String Dictionary HashSet Exception Type Enum Attribute Guid DateTime
  BigInteger Nullable Func Action Math Double Newtonsoft JToken JsonConverter Serializable Obsolete Optional Maybe
  WireJson WireReader WireCodec WireException Support Codec Constants Unknown Value Preserve Generated UnityEngine
  event params lock record dynamic value T Größe 道具 $Money _hidden Read Write Empty Instance Equals ToString GetHashCode GetType
`);

export const KEYS = [
  ...words(`
    id name Name level Level count value Value key kind type tag items Item Rest Item1 rest other result reader writer
    codec Codec Instance Read Write Empty Unknown Json event class string int params base this namespace operator default
    ref out checked await async var get set global nameof ToString Equals GetType GetHashCode Finalize MemberwiseClone
    ReferenceEquals System List Player Task Root Support T _ __ _id id_ $ $type $ref $id @type content-type content_type
    contentType 2fa 0 1 a.b a[0] größe 名前 😀 {{x}} </summary> */ idSpecified ShouldSerializeid value__ length prototype
  `),
  ...["", " ", "a b", 'quo"te', "back\\slash", "line\nbreak", "para\u2028graph", "zero\u200bwidth"],
];

/** Every object inherits these, so TypeScript would refuse them as the members of many types. */
export const INHERITED_KEYS = ["__proto__", "constructor", "toString", "hasOwnProperty", "valueOf"];

export const ENUM_NAMES = words("A a B Red None Unknown value__ event Equals ToString Player _ $x Größe Item");

export const TEXTS = [
  ...words("a A solo Solo SOLO -score score 2v2 1 1.0 null true a&b a_b a-b event größe 😀 {{c}} $type NaN"),
  ...["", " ", 'q"', "\\", "\n\r\t\0", "\u2028\u0085", "\ufeff", "2031-01-02T03:04:05+09:00", "/Date(0)/"],
];

export const COMMENTS = [
  "@deprecated",
  '@deprecated Use "b" \\',
  "A <b> & </summary> {{c}} \u2028 {@link Root} `T<U>` \\",
];
