// The page's elements. Users' text reaches them only as `textContent`.

export const byId = <Kind extends HTMLElement = HTMLElement>(id: string) =>
  document.getElementById(id) as Kind;
export const input = (id: string) => byId<HTMLInputElement>(id);
export const inputsNamed = (name: string) => [
  ...document.querySelectorAll<HTMLInputElement>(`input[name=${name}]`),
];

export function setText(id: string, text: string): void {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export function onClick(id: string, act: () => void): void {
  byId(id).addEventListener("click", act);
}

/** Radio buttons or check boxes. */
export function check(name: string, values: readonly string[]): void {
  for (const box of inputsNamed(name)) box.checked = values.includes(box.value);
}

export function onChoice<Value>(name: string, choose: (value: Value, isOn: boolean) => void): void {
  for (const box of inputsNamed(name))
    box.addEventListener("change", () => choose(box.value as Value, box.checked));
}
