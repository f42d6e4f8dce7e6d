/**
 * Uses <b> & "quotes", a Page<T>, and </summary> {{braces}}.
 * @ExportCSharp
 */
export class Sign {
  /** Ends in a backslash \ */
  text = 'a "b" \\ \n \u2028 {{c}} <d> 😀';
  'we"ird\\' = 1;
}
//> Sign {} => {"text":"a \"b\" \\ \n \u2028 {{c}} <d> 😀","we\"ird\\":1}
