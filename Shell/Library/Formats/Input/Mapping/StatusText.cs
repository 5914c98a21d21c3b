using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The words in which lists say whether a task is still to be done.</summary>
internal static class StatusText
{
    // Not "released", "approved" or "accepted", which close a ticket in one place and open an order in another.
    private const string Done =
        " done closed resolved complete completed finished fixed shipped delivered deployed merged archived shot"
        + " wrapped erledigt fertig abgeschlossen geschlossen beendet gelost fait faite fini finie termine terminee"
        + " acheve achevee clos cloture cloturee ferme fermee resolu resolue hecho hecha terminado terminada"
        + " completado completada completo completa finalizado finalizada cerrado cerrada resuelto resuelta feito"
        + " feita concluido concluida fechado fechada resolvido resolvida encerrado fatto completato completata finito"
        + " concluso chiuso chiusa risolto gereed klaar voltooid afgerond gedaan gesloten gotowe zrobione zakonczone"
        + " zakonczony ukonczone zamkniete klar klart avslutad ferdig færdig valmis tehty hotovo dokonceno kesz"
        + " tamamlandı tamamlandi bitti selesai готово выполнено выполнена сделано завершено завершена закрыт закрыта"
        + " закрыто решен 完成 已完成 已关闭 已解决 完了 終了 済 완료 종료 ";

    private const string Dropped =
        " cancelled canceled dropped rejected declined abandoned obsolete duplicate invalid removed discarded"
        + " withdrawn descoped skipped void wontdo wontfix willnotdo notneeded notrequired outofscope cannotreproduce"
        + " omitted storniert abgebrochen abgelehnt verworfen entfallt annule annulee abandonne rejete cancelado"
        + " cancelada descartado descartada rechazado rechazada annullato geannuleerd anulowane iptal отменено"
        + " отменена 已取消 取消 中止 취소 ";

    private const string Begun = " inprogress progress started doing wip ongoing underway working workingonit running"
        + " indevelopment inarbeit inbearbeitung laufend encours encurso enprogreso enproceso emandamento emprogresso"
        + " incorso bezig wtoku wtrakcie pagaende kesken вработе 进行中 進行中 対応中 진행중 ";

    private const string Open = " todo open opened new backlog planned pending ready active"
        + " review inreview codereview testing intesting test qa development selectedfordevelopment blocked waiting "
        + "onhold hold paused"
        + " deferred reopened unresolved incomplete unstarted ontrack atrisk offtrack delayed late overdue behind "
        + "future futuretask onschedule scheduled"
        + " upcoming next triage draft proposed committed assigned queued stuck red amber yellow green"
        + " offen neu geplant zuerledigen wartend blockiert afaire ouvert ouverte nouveau prevu planifie enattente"
        + " bloque porhacer tareasporhacer pendiente enrevision abierto abierta nuevo bloqueado sinempezar afazer "
        + "pendente"
        + " aberto dafare aperto tedoen gepland dozrobienia"
        + " квыполнению открыт открыта новая новый 待办 未开始 未完成 未着手 未対応 未完了 예정 대기 ";

    private const string Negations = " not nicht non no nao niet nie не partly partially almost nearly half ";

    /// <summary>Whether a word closes a task; null for one that is not known.</summary>
    public static bool? IsClosed(string cell) => Of(cell) is { } use ? use != RowUse.Planned : null;

    /// <summary>Whether a status says that work on the task is under way.</summary>
    public static bool HasBegun(string cell) =>
        Spelling.Has(Begun, Spelling.Key(cell.TrimStart("0123456789".ToCharArray())));

    // As in "Done", "5 - Closed (duplicate)", "Won't do" and "In progress".
    private static RowUse? Of(string cell)
    {
        var words = Spelling.Tokens(cell).FindAll(token => !NumberText.IsDigits(token));
        var key = string.Concat(words);
        var head = Spelling.Key(
            cell.TrimStart("0123456789.-–:) ".ToCharArray()).Split('(', '-', '–', ':', '/', ',')[0]);
        return Known(key) ?? (words is [var first, _] && Spelling.Has(Negations, first) ? RowUse.Planned : Known(head))
            ?? (IsTick(cell) ? RowUse.Done : null);
    }

    private static RowUse? Known(string key) => Spelling.Has(Done, key) ? RowUse.Done
        : Spelling.Has(Dropped, key) ? RowUse.Dropped
        : Spelling.Has(Open, key) || Spelling.Has(Begun, key) ? RowUse.Planned
        : null;

    public static bool IsTick(string cell) => cell is "✓" or "✔" or "✔\ufe0f" or "✅" or "☑";

    /// <summary>
    /// What a cell in a column of any kind of status makes of its row; null if it says nothing known.
    /// </summary>
    public static RowUse? Of(Column column, string cell) => column.Field switch
    {
        Field.Active => CellKinds.Flag(cell) == false ? RowUse.Dropped : null,
        Field.Resolution => Of(cell) ?? RowUse.Done,
        Field.Status => Of(cell),
        _ => (CellKinds.Flag(cell) ?? (CellKinds.IsMoment(cell) ? true : null)) switch
        {
            true => Vocabulary.HasStem(column.Heading, "cancel") ? RowUse.Dropped : RowUse.Done,
            false => RowUse.Planned,
            null => Of(cell),
        },
    };
}
