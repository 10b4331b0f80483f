/** The public face of "araim/core". It needs nothing of Node, so it also runs in a browser. */
export { Core } from "./core.js";
export type { Driver, Explanation, SeparationTest, Unmonitored } from "./explain.js";
export type { Allocation, Convention, Estimator, Frame, Reason, Status, Troposphere, UserModel } from "./generated.js";
export type { Budget, ByConstellation, Fault, PerAxis, Request, RequestSettings, Vector3 } from "./request.js";
export type { GeometryRequest, MeasurementRequest, PredictionRequest } from "./request.js";
export type { GeometrySatellite, MeasuredSatellite, PredictedSatellite, SatelliteBase } from "./request.js";
export { isUsable } from "./result.js";
export type { Detail, Levels, OwnLevels, Position, Result, SatelliteDetail } from "./result.js";
