// The marks that the chart and its legend are made of. Each differs from the others in shape, not only in colour.

const FONT = getComputedStyle(document.body).fontFamily;

const underlineOf = (height) => clamp(Math.floor(height / 5), 1, 3);

class Brush {
  constructor(canvas) {
    this.canvas = canvas;
    this.context = canvas.getContext("2d");
    this.widths = new Map();
  }

  resize(width, height) {
    const ratio = window.devicePixelRatio;
    Object.assign(this.canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    this.context.scale(ratio, ratio);
    this.context.textBaseline = "middle";
    this.fontName = "";
    this.setupFill = this.hatching(5, theme.paper, theme.quiet, false);
    this.downFill = this.hatching(8, theme.down, theme.downLines, true);
  }

  hatching(size, paper, ink, crossed) {
    const pixels = Math.round(size * window.devicePixelRatio);
    const tile = Object.assign(document.createElement("canvas"), { width: pixels, height: pixels });
    const context = Object.assign(tile.getContext("2d"), { fillStyle: paper, strokeStyle: ink });
    context.lineWidth = pixels / size;
    context.fillRect(0, 0, pixels, pixels);
    for (const shift of [-pixels, 0, pixels]) {
      context.moveTo(shift, pixels);
      context.lineTo(shift + pixels, 0);
      if (!crossed) continue;
      context.moveTo(shift, 0);
      context.lineTo(shift + pixels, pixels);
    }
    context.stroke();
    const pattern = this.context.createPattern(tile, "repeat");
    pattern.setTransform(new DOMMatrix().scale(1 / window.devicePixelRatio));
    return pattern;
  }

  fill(style, x, y, width, height) {
    this.context.fillStyle = style;
    this.context.fillRect(x, y, width, height);
  }

  /** A line of that thickness just inside the box. */
  outline(style, thickness, x, y, width, height) {
    Object.assign(this.context, { strokeStyle: style, lineWidth: thickness });
    this.context.strokeRect(x + thickness / 2, y + thickness / 2, Math.max(0, width - thickness), height - thickness);
  }

  polygon(fill, points, edge = theme.ink) {
    const { context } = this;
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
    context.closePath();
    Object.assign(context, { fillStyle: fill, strokeStyle: edge, lineWidth: 1 });
    context.fill();
    context.stroke();
  }

  font(size, weight = 400) {
    const name = `${weight} ${size}px ${FONT}`;
    if (name === this.fontName) return;
    this.fontName = this.context.font = name;
  }

  measure(text) {
    const key = this.fontName + text;
    if (!this.widths.has(key)) this.widths.set(key, this.context.measureText(text).width);
    return this.widths.get(key);
  }

  text(style, text, x, y) {
    this.context.fillStyle = style;
    this.context.fillText(text, x, y);
  }

  /** As much of `text` as fits. */
  cut(text, width) {
    if (this.measure(text) <= width) return text;
    const letters = [...text].slice(0, Math.ceil(width));
    const upTo = (count) => `${letters.slice(0, count).join("")}…`;
    return upTo(firstIndex([...letters.keys()], (count) => this.measure(upTo(count + 1)) > width));
  }

  clipped(x, y, width, height, draw) {
    this.context.save();
    this.context.beginPath();
    this.context.rect(x, y, width, height);
    this.context.clip();
    draw();
    this.context.restore();
    this.fontName = "";
  }

  faded(opacity, draw) {
    const before = this.context.globalAlpha;
    this.context.globalAlpha *= opacity;
    draw();
    this.context.globalAlpha = before;
  }

  dashed(draw) {
    this.context.setLineDash([3, 2]);
    draw();
    this.context.setLineDash([]);
  }

  work(colour, x, y, width, height) {
    this.fill(colour, x, y, width, height);
    if (width >= 4 && height >= 6) this.outline("#1c253066", 1, x, y, width, height);
  }

  done(colour, x, y, width, height) {
    this.fill(theme.paper, x, y, width, height);
    this.faded(0.4, () => this.work(colour, x, y, width, height));
  }

  /** A fact that nobody booked. */
  assumed(x, y, width, height) { this.dashed(() => this.outline(theme.ink, 1, x, y - 1, width, height + 2)); }

  /** A corner is cut off work that has begun. */
  running(x, y, width) {
    const size = Math.min(6, width);
    this.polygon(ON_BAR, [[x, y], [x + size, y], [x, y + size]], ON_BAR);
  }

  kept(colour, x, y, width, height) {
    const inset = Math.floor(height / 3);
    this.work(colour, x, y + inset, width, height - 2 * inset);
  }

  milestone(colour, x, y) { this.polygon(colour, [[x, y - 6], [x + 6, y], [x, y + 6], [x - 6, y]]); }
  pause(x, y, width, height) { this.fill(theme.quiet, x, Math.round(y + height / 2) - 1, width, 1); }
  late(x, y, width, height) { this.fill(theme.late, x, y + height - underlineOf(height), width, underlineOf(height)); }
  changed(x, y, width, height) { this.outline(theme.ink, 2, x, y, width, height); }
  closed(x, y, width, height) { this.fill(theme.closed, x, y, width, height); }
  down(x, y, width, height) { this.fill(this.downFill, x, y, width, height); }
  now(x, y, height) { this.fill(theme.ink, Math.round(x) - 1, y, 2, height); }
  due(late, x, y) { this.polygon(late ? theme.late : theme.paper, [[x - 5, y], [x + 5, y], [x, y + 9]]); }

  fold(x, y, width, height) {
    this.dashed(() => this.outline(theme.fold, 1, x, y - 1, width, height + 2));
  }

  setup(x, y, width, height) {
    this.fill(this.setupFill, x, y + 3, width, height - 6);
    if (width >= 4) this.outline(theme.quiet, 1, x, y + 3, width, height - 6);
  }

  vacated(colour, x, y, width) {
    this.faded(0.6, () => this.fill(colour, x, y, width, 6));
    if (width >= 4) this.dashed(() => this.outline(theme.quiet, 1, x, y, width, 6));
  }

  /** A curve that leaves and arrives level, with a head at its end. */
  arrow(x1, y1, x2, y2) {
    const { context } = this, direction = x2 >= x1 - 1 ? 1 : -1;
    const bend = direction * (y1 === y2 ? 0 : clamp(Math.abs(x2 - x1) / 2, 14, 60));
    Object.assign(context, { strokeStyle: theme.ink, lineWidth: 1.2 });
    context.beginPath();
    context.moveTo(x1, y1);
    context.bezierCurveTo(x1 + bend, y1, x2 - bend, y2, x2, y2);
    context.stroke();
    this.context.setLineDash([]);
    this.polygon(theme.ink, [[x2, y2], [x2 - 5 * direction, y2 - 2.5], [x2 - 5 * direction, y2 + 2.5]]);
  }
}
