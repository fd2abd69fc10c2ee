// @ts-check
export function startConvertView() {}
