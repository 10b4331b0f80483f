/** All that a search on one axis knows. It lies in the scratch area, behind the equation that it works on. */
import { FAULT_FREE_BYTES, FaultFree } from "./fault-free";
import { Model, MODEL_BYTES } from "./model";
import { Space, SPACE_BYTES } from "./space";


@unmanaged
export class Search {
  /** Of the best s so far, measured with every mode. */
  levelM: f64;
  iterations: i32;
  /** The factor on I in I + H. It suits levels of some metres, so it falls when the search goes well past a step. */
  damping: f32;


  @inline
  get space(): Space {
    return changetype<Space>(changetype<usize>(this) + offsetof<Search>());
  }


  @inline
  get model(): Model {
    return changetype<Model>(changetype<usize>(this.space) + SPACE_BYTES);
  }


  @inline
  get faultFree(): FaultFree {
    return changetype<FaultFree>(changetype<usize>(this.model) + MODEL_BYTES);
  }
}

export const SEARCH_BYTES = <i32>offsetof<Search>() + SPACE_BYTES + MODEL_BYTES + FAULT_FREE_BYTES;
