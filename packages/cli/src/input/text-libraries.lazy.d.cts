export function loadTextLibraries(): import("@hushlog/logger/internal/runtime").TextLibraries;
