import { onTestFinished } from "vitest";
import { hasTool } from "../availability.js";
import { buildImage, fastestImage, serialRecipe } from "../../../host/engines/board/images.js";
import { openBoardEngine } from "../../../host/engines/board/open.js";
import { TARGETS, type TargetName } from "../../../host/engines/board/targets.js";
import { readModule } from "../../../host/engines/node.js";
import { readReceiverModule } from "../../../host/receiver/port.js";

/**
 * Every image takes seconds to compile, so `make test` shares three of the shipped modules: the native one, the M7's and
 * the guard's. `make test-boards` builds the rest, and sends every vector and whole recordings through each.
 */
export const THOROUGH = Boolean(process.env.ARAIM_THOROUGH_BOARDS);

const BUSY_COMPUTER_TIMEOUT_S = 60;

export function canRun(name: TargetName) {
  if (!hasTool("make", "make")) return false;
  if (!TARGETS[name].emulated) return hasTool("cc", "gcc");
  return hasTool("arm-none-eabi-gcc", "gcc-arm-none-eabi") && hasTool("qemu-system-arm", "qemu-system-arm");
}

/** `variables` are those of firmware/Makefile. With none, and the shipped module, it is the engine's own image. */
function recipeOf(name: TargetName, { RECEIVER, ...variables }: Record<string, string>, module?: Uint8Array) {
  if (!module && Object.keys(variables).length === 0) return serialRecipe(TARGETS[name], Boolean(RECEIVER));
  module ??= readModule();
  const receiver = RECEIVER ? readReceiverModule() : undefined;
  return { module, receiver, variables: { BOARD: TARGETS[name].board, ...variables } };
}

export function imageOf(name: TargetName, variables = {}, module = undefined) {
  return buildImage(recipeOf(name, variables, module));
}

/** An engine that is closed after the test. With the variable RECEIVER, it runs the front end too. */
export async function startEngine(
  name: TargetName,
  { variables = {}, module = undefined, verify = false, overUart = false } = {},
) {
  const recipe = recipeOf(name, variables, module);
  const image = await (overUart ? buildImage(recipe) : fastestImage(TARGETS[name], recipe));
  const frontEnd = variables.RECEIVER ? "board" : "node";
  const engine = await openBoardEngine(name, { image, verify, frontEnd, timeout: BUSY_COMPUTER_TIMEOUT_S }, module);
  onTestFinished(() => engine.close());
  return engine;
}
