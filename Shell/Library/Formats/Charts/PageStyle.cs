using static OneMachine.Charts.Markup;

namespace OneMachine.Charts;

/// <summary>
/// The style sheet of a result. It asks how wide the result is, not the window, so it serves in any page.
/// </summary>
/// <remarks>Notebooks style headings and tables themselves, so colours and alignment are all set here.</remarks>
internal static class PageStyle
{
    /// <summary>What a page of its own adds.</summary>
    public static string OfPage { get; } =
        ":root{color-scheme:light dark}@page{margin:14mm}"
        + $"body{{margin:0;padding:16px;background:light-dark({Ink.Rule.Light},#0c0e11)}}body>.om-result{{margin:auto}}"
        + "@media print,(max-width:700px){body{padding:0;background:none}}";

    public static string OfResult { get; } = ($$"""
        .om-result{container-type:inline-size;box-sizing:border-box;width:100%;max-width:1160px;
        padding:28px min(4%,36px);border-radius:8px;font:14px/1.45 {{Fonts}};overflow-wrap:break-word;
        {{Colours(ink => ink.Light)}};
        background:var(--om-paper);color:var(--om-text);print-color-adjust:exact;-webkit-print-color-adjust:exact}
        @media screen and (prefers-color-scheme:dark){.om-result{{{Colours(ink => ink.Dark)}}} }
        .om-result :is(h1,h2,h3,p,dl,dd,ul){margin:0;padding:0;border:0;font:inherit;color:var(--om-text)}
        .om-result h1{font-size:1.9em;font-weight:650;line-height:1.2}
        .om-result h2{margin-top:2em;font-size:1.25em;font-weight:600;break-after:avoid}
        .om-result p{margin-top:.5em;color:var(--om-faint)}
        .om-result h2+p{break-after:avoid}
        .om-result p.om-lead{font-size:1.1em;color:var(--om-text)}
        .om-result p.om-small{margin-top:2.5em;font-size:.85em}
        .om-result :is(.om-facts,.om-days){display:grid;gap:.7em;margin:1.1em 0}
        .om-result .om-facts{grid-template-columns:repeat(auto-fit,minmax(11em,1fr))}
        .om-result .om-days{grid-template-columns:repeat(auto-fill,minmax(min(19em,100%),1fr))}
        .om-result :is(.om-facts,.om-days)>*{padding:.7em .9em;border:1px solid var(--om-rule);border-radius:6px;
        min-width:0;break-inside:avoid}
        .om-result :is(dt,small,.om-facts dd+dd){color:var(--om-faint);font-size:.9em}
        .om-result .om-facts dt+dd{font-size:1.3em;font-weight:650;line-height:1.3}
        .om-result h3{font-weight:650}
        .om-result li{display:flex;gap:.6em;margin-top:.3em;font-variant-numeric:tabular-nums}
        .om-result li>span{min-width:0}.om-result li>small{white-space:nowrap;padding-top:.1em}
        .om-result li>span>small{display:block}
        .om-result svg{display:block;width:100%;height:auto}
        .om-result :is(.om-for-paper,.om-for-phone){display:none}
        @container (max-width:860px){.om-result .om-for-desk{display:none}.om-result .om-for-paper{display:block} }
        @container (max-width:540px){.om-result .om-for-paper{display:none}.om-result .om-for-phone{display:block} }
        .om-result table{margin:.5em 0 0;border-collapse:collapse;font:inherit;font-variant-numeric:tabular-nums}
        .om-result table tr{break-inside:avoid}
        .om-result table tr>*{padding:.35em .6em;border:0;border-bottom:1px solid var(--om-rule);
        background:var(--om-paper);color:var(--om-text);text-align:left;vertical-align:top}
        @container (max-width:540px){.om-result table tr>*{padding:.35em .3em} }
        .om-result table tr>th{color:var(--om-faint);font-weight:600;vertical-align:bottom}
        .om-result table tr>td:not([class]){overflow-wrap:anywhere;min-width:8em}
        .om-result table tr>td:not([class]):empty{min-width:0}
        .om-result table tr>.om-figure{text-align:right}
        .om-result table tr>td:is(.om-word,.om-figure){white-space:nowrap}
        .om-result table tr>.om-mark{width:2.7em;padding:.4em .1em;font-size:.85em;text-align:center}
        .om-result table tr>th.om-mark{word-spacing:3em}
        .om-result table tr>.om-works{background:color-mix(in srgb,var(--om-course) 28%,var(--om-paper))}
        .om-result table tr>.om-hold{background:color-mix(in srgb,var(--om-late) 18%,var(--om-paper))}
        .om-result :is(dd,td).om-warning.om-warning{color:var(--om-late);font-weight:650}
        @media print{.om-result{max-width:none;padding:0;font-size:10px} }

        """ + string.Concat(HtmlTables.Widths.Select(Cards))).ReplaceLineEndings("\n");

    private static string Cards(int width)
    {
        var table = $".om-result table.om-under-{Words.Number(width)}";
        return $"@container (max-width:{Words.Number(width)}em){{{table},{table} tbody{{display:block}}"
            + $"{table} :is(thead,td:empty){{display:none}}"
            + $"{table} tr{{display:flex;flex-wrap:wrap;gap:0 1em;padding:.5em 0;"
            + "border-bottom:1px solid var(--om-rule)}"
            + $"{table} tr>td:is(td,#om){{padding:0;border:0;min-width:0}}"
            + $"{table} td:not([data-label]){{font-weight:650}}"
            + $"{table} td:not([data-label]):has(+td:is([data-label],:empty)){{flex:1 0 60%}}"
            + $"{table} td[data-label]:before{{content:attr(data-label) ' ';color:var(--om-faint)}}}}\n";
    }

    private static string Colours(Func<Ink, string> shade)
    {
        Ink[] inks = [Ink.Paper, Ink.Text, Ink.Faint, Ink.Rule, Ink.Late, Ink.Course];
        return string.Join(';', inks.Select(ink => $"--om-{ink.Class}:{shade(ink)}"));
    }
}
