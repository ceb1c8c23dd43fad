import type { Fields, Scanner } from './scanner.ts';

/** Binary numbers at a scanner's place. */
export class BinaryFields implements Fields {
  private readonly scanner: Scanner;
  private readonly view: DataView;
  private readonly sizeWidth: number;
  private isLittleEndian = true;

  /** Starts at an integer 1, which shows the order of bytes. */
  constructor(scanner: Scanner, sizeWidth: number) {
    const { buffer, byteOffset, length } = scanner.bytes;
    this.scanner = scanner;
    this.view = new DataView(buffer, byteOffset, length);
    this.sizeWidth = sizeWidth;
    scanner.isBinary = true;
    const one = this.integer('the mark of the byte order');
    if (one !== 1 && one !== 2 ** 24)
      scanner.fail('the mark of the byte order is damaged; was the file saved or sent as text?');
    this.isLittleEndian = one === 1;
  }

  integer(what: string): number {
    return this.view.getInt32(this.take(4, what), this.isLittleEndian);
  }

  size(what: string): number {
    if (this.sizeWidth === 4) return this.integer(what);
    return Number(this.view.getBigUint64(this.take(8, what), this.isLittleEndian));
  }

  real(what: string): number {
    const start = this.take(8, what);
    const value = this.view.getFloat64(start, this.isLittleEndian);
    if (!Number.isFinite(value)) this.scanner.fail(`expected ${what}, but found ${value}`, start);
    return value;
  }

  skipReal(what: string): void {
    this.take(8, what);
  }

  endRecord(): void {}

  private take(width: number, what: string): number {
    const { scanner } = this;
    if (scanner.offset + width > scanner.bytes.length)
      scanner.fail(`expected ${what}, but found the end of the file`);
    scanner.offset += width;
    return scanner.offset - width;
  }
}
