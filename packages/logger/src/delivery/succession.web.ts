// Without files there is no reload, so no sink takes the place of another.
export function appointHeirs(): void {}
