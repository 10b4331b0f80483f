export const SPEED_OF_LIGHT_M_S = 299_792_458;
/** WGS 84, as GPS and Galileo use it. */
export const EARTH_ROTATION_RAD_S = 7.2921151467e-5;
export const RADIANS_PER_DEGREE = Math.PI / 180;
