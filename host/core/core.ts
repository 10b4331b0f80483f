import { instantiate, instantiateSync } from "@assemblyscript/loader";
import { explainPlan, type Explanation } from "./explain.js";
import { ABI_VERSION, REQUEST_LAYOUT, RequestView, RESULT_LAYOUT, ResultView } from "./generated.js";
import { packBlock, unpackBlock } from "./packed.js";
import type { Request } from "./request.js";
import { invalidResult, readResult, type Result } from "./result.js";
import { checkAnswer, checkDigest } from "./seal.js";
import { MalformedRequest, writeRequest } from "./write-request.js";

type CoreExports = {
  memory: WebAssembly.Memory;
  abiVersion(): number;
  requestOffset(): number;
  resultOffset(): number;
  solve(): number;
};

const NAME = "araim.wasm";

/** A module that is compiled already has no bytes left to check, and can only be asked its known request. */
function undamaged(module: ArrayBuffer | Uint8Array | WebAssembly.Module): BufferSource {
  if (!(module instanceof WebAssembly.Module)) checkDigest(NAME, new Uint8Array(module));
  return module as BufferSource;
}

/** One instance of araim.wasm. It keeps nothing from one request to the next. */
export class Core {
  /** The blocks themselves, for callers that fill them in place and call `run`. */
  readonly requestBlock: RequestView;
  readonly resultBlock: ResultView;

  private constructor(private readonly exports: CoreExports) {
    const memory = new DataView(exports.memory.buffer);
    this.requestBlock = new RequestView(memory, exports.requestOffset());
    this.resultBlock = new ResultView(memory, exports.resultOffset());
  }

  /** `module` is araim.wasm: its bytes, a compiled module, or the response of a `fetch`. */
  static async instantiate(
    module: ArrayBuffer | Uint8Array | WebAssembly.Module | Response | Promise<Response>,
  ): Promise<Core> {
    const source = await module;
    const whole = "arrayBuffer" in source ? await source.arrayBuffer() : source;
    return Core.of(await instantiate(undamaged(whole), {}));
  }

  /** In Node this saves 50 ms: the other form looks for a `Response`, which loads all of `fetch`. */
  static instantiateSync(module: ArrayBuffer | Uint8Array | WebAssembly.Module): Core {
    return Core.of(instantiateSync(undamaged(module), {}));
  }

  private static of({ module, instance }: WebAssembly.WebAssemblyInstantiatedSource): Core {
    checkAnswer(NAME, module, instance);
    const exports = instance.exports as CoreExports;
    const version = exports.abiVersion();
    if (version !== ABI_VERSION)
      throw new Error(`the module has ABI ${version}, and this binding needs ${ABI_VERSION}`);
    return new Core(exports);
  }

  /** A malformed request gives the status "invalid"; it does not throw. */
  solve(request: Request): Result {
    try {
      const plan = writeRequest(this.requestBlock, request);
      this.run();
      return readResult(this.resultBlock, plan);
    } catch (error) {
      if (error instanceof MalformedRequest) return invalidResult(error.message);
      throw error;
    }
  }

  /** The tests and the risks behind what `solve` gives. It costs several solves, and throws for a malformed request. */
  explain(request: Request): Explanation {
    return explainPlan(this, writeRequest(this.requestBlock, { ...request, detail: true, wantStart: false }));
  }

  /** Turns `requestBlock` into `resultBlock`. */
  run(): void {
    this.exports.solve();
  }

  /** A packed request in and a packed result out, as on the serial line. */
  exchange(packedRequest: Uint8Array): Uint8Array {
    const { buffer } = this.exports.memory;
    unpackBlock(packedRequest, new Uint8Array(buffer, this.requestBlock.offset), REQUEST_LAYOUT);
    this.run();
    return packBlock(new Uint8Array(buffer, this.resultBlock.offset), RESULT_LAYOUT);
  }
}
