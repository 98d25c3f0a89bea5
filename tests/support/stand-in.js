// A scripted navigator.serial, for what a pseudo-terminal cannot do: the picker, line errors and plugging back in.

/** Runs in the page before it loads. The test then plays the meter through `window.head`. */
export function installStandIn() {
  const serial = new EventTarget();
  const fail = (name) => new DOMException(name, name);
  const head = { granted: false, pickerError: null, openError: null, opened: [], isOpen: false };
  let source;

  class Port {
    #readable = null;
    #lost = false;
    writable = null;
    getInfo = () => ({ usbVendorId: 0x1a86, usbProductId: 0x7523 });
    setSignals = async (signals) => Object.assign(head, { signals });

    get readable() {
      if (head.isOpen && !this.#lost) {
        this.#readable ??= new ReadableStream({ start: (controller) => (source = controller), cancel: () => (this.#readable = null) });
      }
      return this.#readable;
    }

    async open(options) {
      if (head.openError ?? head.isOpen) throw fail(head.openError ?? "InvalidStateError");
      head.opened.push(options.baudRate);
      [head.isOpen, this.writable] = [true, new WritableStream()];
    }

    async close() {
      if (this.#readable?.locked || this.writable.locked) throw new TypeError("A stream is locked.");
      [head.isOpen, this.#readable] = [false, null];
    }

    break(name) {
      source.error(fail(name));
      [this.#readable, this.#lost] = [null, name === "NetworkError"];
    }
  }

  let port = new Port();
  const announce = (type) => serial.dispatchEvent(Object.defineProperty(new Event(type), "target", { value: port }));
  serial.getPorts = async () => (head.granted && port ? [port] : []);
  serial.requestPort = async () => {
    if (head.pickerError) throw fail(head.pickerError);
    head.granted = true;
    return port;
  };
  head.send = (bytes) => source.enqueue(Uint8Array.from(bytes));
  head.lineError = (name) => port.break(name);
  head.unplug = () => {
    port.break("NetworkError");
    announce("disconnect");
    port = null;
  };
  head.plugIn = () => {
    port = new Port();
    announce("connect");
  };
  Object.defineProperty(navigator, "serial", { value: serial });
  window.head = head;
}
