import { fontFamily, lightPalette } from '../theme.ts';

interface Lettering {
  size?: number;
  weight?: number;
  colour?: string;
  align?: CanvasTextAlign;
  /** Text that is wider than this is cut short. */
  room?: number;
}

/** Draws in CSS pixels on a canvas of its own, in the colours for paper. */
export class Pen {
  readonly context: OffscreenCanvasRenderingContext2D;

  constructor(width: number, height: number, ratio: number) {
    const canvas = new OffscreenCanvas(Math.round(width * ratio), Math.round(height * ratio));
    this.context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
    this.context.scale(ratio, ratio);
    this.context.textBaseline = 'middle';
  }

  widthOf(text: string, { size = 12, weight = 400 }: Lettering = {}): number {
    this.context.font = `${weight} ${size}px ${fontFamily}`;
    return this.context.measureText(text).width;
  }

  text(text: string, x: number, y: number, lettering: Lettering = {}): void {
    const { colour = lightPalette.ink, align = 'left', room = Infinity } = lettering;
    let shown = text;
    while (this.widthOf(shown, lettering) > room && shown.length > 1)
      shown = `${shown.slice(0, -2)}…`;
    Object.assign(this.context, { fillStyle: colour, textAlign: align });
    this.context.fillText(shown, x, y);
  }

  line(colour: string, ...points: number[][]): void {
    this.context.strokeStyle = colour;
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
    this.context.stroke();
  }

  box(fill: string | CanvasGradient, x: number, y: number, width: number, height: number): void {
    this.context.fillStyle = fill;
    this.context.fillRect(x, y, width, height);
  }

  /** A ground for lettering over a picture. */
  card(x: number, y: number, width: number, height: number, radius = 5): void {
    this.context.fillStyle = lightPalette.panel;
    this.context.beginPath();
    this.context.roundRect(x, y, width, height, radius);
    this.context.fill();
    this.context.strokeStyle = lightPalette.line;
    this.context.stroke();
  }

  png(): Promise<Blob> {
    return this.context.canvas.convertToBlob();
  }
}
