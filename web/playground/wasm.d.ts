/** build.js puts the bytes in the script. */
declare module "nearfar.wasm" {
  const bytes: Uint8Array;
  export default bytes;
}
