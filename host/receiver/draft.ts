interface Layout {
  bytes: number;
  sections: readonly { offset: number; stride: number; countOffset: number }[];
}

/** A block on the host's side of a port: filled in before it is written, or filled by what was read. */
export class Draft<View> {
  readonly view: View;
  private readonly bytes: Uint8Array;
  private readonly data: DataView;

  constructor(
    View: new (data: DataView, offset: number) => View,
    private readonly layout: Layout,
  ) {
    this.bytes = new Uint8Array(layout.bytes);
    this.data = new DataView(this.bytes.buffer);
    this.view = new View(this.data, 0);
  }

  /** The head, and the entries that are in use of its first array. */
  get used(): Uint8Array {
    const [section] = this.layout.sections;
    if (!section) return this.bytes;
    return this.bytes.subarray(0, section.offset + section.stride * this.data.getUint16(section.countOffset, true));
  }

  load(bytes: Uint8Array): View {
    this.bytes.set(bytes);
    return this.view;
  }
}
