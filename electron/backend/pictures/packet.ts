import type { BodyReport, InputIssue, MeshReport, Picture } from '../../../solver/index.ts';
import type { Drawing } from '../../../solver/post/picture.ts';

export type Packet = Uint8Array<ArrayBuffer>;

/** Where an array lies: its first byte after the header, and its count of four-byte numbers. */
export type Span = [offset: number, length: number];

/** What is told with the picture of a mesh, or of bodies. */
export interface Reports {
  report?: MeshReport;
  bodies?: BodyReport[];
}

export interface PictureHeader extends Reports, Omit<Picture, keyof Drawing | 'normals'> {
  points: Span;
  triangles: Span;
  edges: Span;
  lines: Span;
  normals?: Span;
  fields: Record<string, Span>;
}

export type PacketHeader<T> = T | { issues: InputIssue[] };

/**
 * A packet is the header's length as a 32-bit number, the header in JSON, and the
 * arrays. The header is padded so that the page can view each array in place.
 */
export function pack(header: object, arrays: ArrayBufferView[] = []): Packet {
  const json = JSON.stringify(header);
  const padded = Buffer.from(json + ' '.repeat(-Buffer.byteLength(json) & 3));
  const parts = [Uint32Array.of(padded.length), padded, ...arrays];
  const packet = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, 0));
  let offset = 0;
  for (const part of parts) {
    packet.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), offset);
    offset += part.byteLength;
  }
  return packet;
}

export function packPicture(picture: Picture, reports?: Reports): Packet {
  const arrays: ArrayBufferView[] = [];
  let end = 0;
  const place = (array: Float32Array | Uint32Array): Span => {
    arrays.push(array);
    end += array.byteLength;
    return [end - array.byteLength, array.length];
  };
  const header: PictureHeader = {
    ...picture,
    points: place(picture.points),
    triangles: place(picture.triangles),
    edges: place(picture.edges),
    lines: place(picture.lines),
    normals: picture.normals && place(picture.normals),
    fields: Object.fromEntries(
      Object.entries(picture.fields).map(([name, values]) => [name, place(values)]),
    ),
    ...reports,
  };
  return pack(header, arrays);
}

/** Of a packet that has no arrays. */
export function headerOf<T>(packet: Uint8Array): PacketHeader<T> {
  return JSON.parse(new TextDecoder().decode(packet.subarray(4))) as PacketHeader<T>;
}
