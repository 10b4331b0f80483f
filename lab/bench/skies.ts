export * from "../../host/bench/skies.js";
