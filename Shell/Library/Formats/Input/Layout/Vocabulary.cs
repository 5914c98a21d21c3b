using OneMachine.Cells;

namespace OneMachine.Input;

/// <summary>The field that a header stands for.</summary>
/// <param name="Field">The field.</param>
/// <param name="Word">The place of its word among the field's words; the earlier is the likelier.</param>
/// <param name="Exact">Whether the header is that word and no more.</param>
internal sealed record Meaning(Field Field, int Word, bool Exact)
{
    private const int LastWord = 1 << 16;

    /// <summary>Whether only the cells say so, and no header.</summary>
    public bool IsFromCells => Word == LastWord;

    public static Meaning FromCells(Field field) => new(field, LastWord, Exact: false);
}

/// <summary>
/// The headers of task lists, as people type them and as MS Project, Jira, Asana and Smartsheet export them.
/// </summary>
internal static class Vocabulary
{
    private const int LongestHeader = 80;

    // Words that a header may carry around its own, as in "Estimated task duration".
    private const string Padding =
        " task activity job item estimated est plan planned scheduled expected total immediate direct working work"
        + " business calendar person man in en em of the s id ids list"
        + " geschatzte geplante estimee estimada estimado stimata prevista estimadas estimados estimees totales ";

    // The beginnings of words that make a header one of links, without saying which way they point.
    private const string LinkStems =
        "before after prior prev next prec pred succe depend wait block follow requir once upstream downstream folg"
        + " vorg vorher nach danach abhang apres avant suiv suit ante despu sigu segu dopo apos volg efter poprz edel"
        + " после пред завис";

    // The beginnings of words that make a header one of something else, whatever its cells look like.
    private const string UnrelatedStems =
        "parent epic clon relat duplic see note comment remark label tag sprint iteration phase week version people"
        + " person crew staff worker count qty quantit unit vote cost budget price risk score impact complexity"
        + " difficulty severity slack float alloc load confidence probab margin ratio share discount actual baseline"
        + " spent creat updated approval payment test defect critical milestone mvp billable cread criad erstellt"
        + " modif";

    // As Spelling.Key gives them. Of two headers for one field, the earlier is the likelier.
    private static readonly Entry[] Entries =
    [
        new(
            Field.Id,
            " id taskid jobid activityid issuekey workitemkey vorgangsschlussel clavedeincidencia cledeticket "
                + "chavedoitem key itemid"
            + " workitemid ticketid storyid identifier taskno tasknumber tasknr jobno jobnr jobnumber activityno "
            + "activitycode taskcode no nr n"
            + " nº num number code codes ref ticket issueid uniqueid uid rowid row rownumber sno srno slno nummer "
            + "lfdnr vorgangsnr kennung pos"
            + " numero codigo codice lp ид номер код пп 编号 序号 标识号 番号 번호 "),
        new(
            Field.Name,
            " name taskname jobname activityname title tasktitle summary subject primarycolumn primary vorgangsname "
                + "aufgabenname"
            + " bezeichnung titel zusammenfassung nom nomdelatache libelle intitule titre nombre nombredetarea "
            + "nombredelatarea titulo nome"
            + " nomeattivita nomedatarefa naam taaknaam nazwa nazwazadania namn navn название названиезадачи "
            + "наименование 名称 任务名称 名前 タスク名"
            + " 作業名 이름 작업이름 resumen resume resumo "),
        new(
            Field.Duration,
            " duration dur p pj processingtime processing proctime dauer duree duracion durata duracao duur "
                + "czastrwania varaktighet"
            + " varighet kesto sure длительность продолжительность 工期 持续时间 时长 期間 所要時間 기간 trvani idotartam durations "
            + "originalestimate"
            + " ursprunglicheschatzung estimacionoriginal estimationoriginale estimativaoriginal estimate estimates "
            + "estimatedtime"
            + " timeestimate estimation effort days hours weeks minutes length time runtime work aufwand "
            + "bearbeitungszeit schatzung zeit"
            + " arbeit charge temps travail esfuerzo estimacion tiempo trabajo tempo tijd czas оценка трудозатраты"
            + " время 工数 見積工数 予定工数 storypoints"
            + " storypointestimate points sp size pages pgs pagecount scriptpages eighths seiten "),
        new(
            Field.Weight,
            " weight w wj wt weights costofdelay delaycost cod verzogerungskosten coutduretard costederetraso value "
                + "businessvalue"
            + " userbusinessvalue userandbusinessvalue uservalue ubv bv benefit penalty profit gewinn gewicht "
            + "gewichtung wert nutzen"
            + " geschaftswert poids valeur peso valor valore waarde waga wartosc vikt вес ценность 权重 价值 重み 価値 가중치 "),
        new(
            Field.Release,
            " release r rj releasedate releasetime ready readytime readydate earlieststart earlieststartdate earliest "
                + "notbefore"
            + " startnoearlierthan availablefrom available arrival arrivaltime arrivaldate freigabe fruhesterstart "
            + "fruhesterbeginn"
            + " fruhestens verfugbarab disponibilite disponible debutauplustot liberacion rilascio liberacao "
            + "готовность 最早开始 "),
        new(
            Field.Due,
            " due d dj duedate duetime dueby dueon targetdate fallig falligkeit falligam falligkeitsdatum termin "
                + "liefertermin echeance"
            + " datedecheance vencimiento fechadevencimiento fechadeentrega entrega scadenza vencimento "
            + "datadevencimento vervaldatum срок 到期日"
            + " 交期 納期 期日 finishby completeby doneby neededby deliverydate promiseddate "),
        new(Field.Deadline, " deadline harddeadline deadlinedate availableuntil availableto availabletill verfugbarbis"
            + " notafter finishnolaterthan mustfinishby frist stichtag datelimite datebutoir"
            + " fechalimite plazo prazo datalimite крайнийсрок дедлайн 截止日期 期限 締切 마감일 "),
        new(
            Field.After,
            " after predecessors predecessor pred preds dependson dependencies dependency depends deps dep blockedby "
                + "isblockedby"
            + " inwardissuelinkblocks blockers prerequisites prerequisite prereq prereqs requires needs follows "
            + "precededby precedence"
            + " waitsfor prec precedences preceding precedingtasks precedingactivities waitingon waitingfor waitson "
            + "waitfor dependenton"
            + " dependsupon vorganger vorgaenger abhangigkeiten abhangigvon voraussetzungen nach predecesseurs "
            + "predecesseur antecedents"
            + " anteriorites dependances apres predecesoras predecesores predecesora predecesor dependencias dependede "
            + "predecessori"
            + " dipendenze predecessoras predecessores voorgangers voorafgaandetaken afhankelijkvan poprzedniki "
            + "foregaende предшественники"
            + " предшественник зависимости 前置任务 紧前工作 依赖 先行タスク 先行作業 선행작업 wbspredecessors uniqueidpredecessors 依存 先行 "
            + "edeltajat predchudci"
            + " oncul "),
        new(
            Field.Before,
            " before successors successor succ succs blocks blocking outwardissuelinkblocks dependents precedes "
                + "followedby nachfolger"
            + " successeurs successeur sucesoras sucesores successori sucessoras sucessores opvolgers nastepniki "
            + "последователи 后续任务 紧后工作"
            + " 後続タスク 후속작업 "),
        new(
            Field.Course,
            " course courses coursename kurs kurse cours curso cursos corso corsi cursus курс 课程 コース group groups "
                + "gruppe groupe grupo"
            + " gruppo "),
        new(Field.CourseWeight, " courseweight coursevalue coursecost groupweight kursgewicht "),
        new(
            Field.Outline,
            " outlinenumber wbs wbscode wbsid wbsno wbsnumber outline gliederungsnummer psp pspcode edt eap сдр 개요번호 "),
        new(
            Field.Level,
            " outlinelevel wbslevel indentlevel indent gliederungsebene niveauhierarchique niveldeesquema "
                + "livellostruttura"
            + " niveldaestruturadetopicos уровеньструктуры 大纲级别 level lvl depth hierarchy hierarchylevel ebene stufe "
            + "niveau nivel livello"
            + " poziom niva taso uroven szint seviye уровень 级别 层级 レベル 階層 수준 "),
        new(
            Field.Parent,
            " parent parentid parentkey parenttask parentissue epiclink parentlink parentitem subtaskof ubergeordnet"
            + " ubergeordnetevorgangs ubergeordneteaufgabe tacheparente padre principal pai родитель 父任务 親タスク "),
        new(
            Field.Label,
            " task activity job item story userstory feature issue workitem workpackage step operation order tasks "
                + "activities jobs"
            + " vorgang aufgabe aktivitat tatigkeit arbeitspaket auftrag tache activite tarea actividad attivita "
            + "tarefa atividade taak"
            + " activiteit zadanie czynnosc uppgift aktivitet opgave tehtava gorev задача работа 任务 工作 タスク 作業 작업 "),
        new(Field.Description, " description descriptions"
            + " desc descr label beschreibung descripcion descrizione descricao omschrijving opis описание 描述 説明 "),
        new(
            Field.Priority,
            " priority prio rank ranking importance urgency prioritat priorite prioridad priorita prioridade "
                + "prioriteit priorytet"
            + " приоритет 优先级 優先度 우선순위 "),
        new(
            Field.Lag,
            " lag lagtime linktype dependencytype relationshiptype relationtype predecessortype predecessorlag "
                + "anordnungsbeziehung"
            + " zeitabstand lags leadlag laglead decalage desfase posposicion "),
        new(
            Field.Wait,
            " wait waittime waiting waitingtime waitafter waitingafter waitingtimeafter lagafter delayafter drying "
                + "dryingtime dry drytime"
            + " cure curetime curing curingtime cooling coolingtime cooldown resting resttime wartezeit liegezeit "
            + "trocknung trockenzeit"
            + " trocknungszeit aushartezeit abkuhlzeit attente tempsdattente sechage espera tiempodeespera secado "
            + "attesa wachttijd ожидание 等待时间 待ち時間 "),
        new(
            Field.Setup,
            " setup setuptime setupduration changeover changeovertime preptime preparation preparationtime rustzeit "
                + "rusten umrustzeit"
            + " reglage tempsdereglage preparacion tiempodepreparacion attrezzaggio insteltijd переналадка 准备时间 "
            + "段取時間 段取り時間 "),
        new(
            Field.Remaining,
            " remainingduration remainingestimate remaining remainingtime timeremaining remainingeffort "
                + "effortremaining left timeleft"
            + " todo etc estimatetocomplete restdauer restaufwand restzeit rest verbleibend verbleibendedauer "
            + "verbleibendeschatzung"
            + " dureerestante estimationrestante resteafaire restant restante duracionrestante estimacionrestante "
            + "duracaorestante"
            + " estimativarestante duratarimanente rimanente resterend pozostalo остаток осталось 剩余工期 剩余 残り "
            + "remainingwork "),
        new(
            Field.Progress,
            " percentcomplete percentagecomplete percentcompleted percentdone pctcomplete pctdone completionpct "
                + "progresspct"
            + " progresspercent completionpercent completionpercentage percent progress completion fortschritt "
            + "fertigstellung"
            + " fertigstellungsgrad avancement progression avance progreso progresso avanzamento completamento "
            + "andamento voortgang"
            + " postep framsteg edistyminen ilerleme прогресс завершения выполнение 进度 完成百分比 完成率 進捗 進捗率 達成率 진행률 진척률 "),
        new(
            Field.Status,
            " status state statuscategory statut etat estado estatus stato situacao zustand stand stan stav tila durum "
                + "allapot статус"
            + " состояние 状态 ステータス 状態 状況 상태 "),
        new(
            Field.Done,
            " done isdone complete completed finished closed resolved completedat completedon completeddate "
                + "datecompleted closedat"
            + " closeddate dateclosed donedate actualfinish actualend actualenddate actualfinishdate erledigt "
            + "abgeschlossen fertig termine"
            + " acheve fait hecho completado completada terminado concluido concluida feito completato fatto voltooid "
            + "gereed klaar gotowe"
            + " ukonczono klar valmis hotovo выполнено готово завершено 完成 已完成 完了 완료"
            + " canceled cancelled canceledat cancelledat "),
        new(Field.Resolution, " resolution losung resolucion resolucao risoluzione резолюция 解决结果 "),
        new(Field.Active, " active aktiv actif activo ativo attiva "),
        new(
            Field.Start,
            " start startdate starttime starts begin begindate beginning from startdatum starttermin beginn anfang von "
                + "debut datededebut"
            + " inicio comienzo fechadeinicio fechainicio datadeinicio datainicio inizio datainizio begindatum "
            + "poczatek rozpoczecie alku"
            + " zacatek baslangic начало датаначала 开始 开始时间 开始日期 開始 開始日 시작 시작일 "),
        new(
            Field.Finish,
            " finish finishdate finishtime end enddate endtime ends stop to until completiondate ende enddatum "
                + "endtermin bis fin"
            + " datedefin fechadefin fechafin termino fim datadetermino datafim conclusao fine datafine einde "
            + "einddatum koniec zakonczenie"
            + " slut slutdatum loppu konec bitis окончание конец датаокончания 结束 结束时间 结束日期 完成时间 終了 終了日 종료 종료일 "),
        new(
            Field.FixedStart,
            " fixedstart fixedstartdate fixeddate muststarton muststart appointment fixtermin festertermin festerstart "
                + "debutimpose"
            + " datefixe iniciofijo fechafija "),
        new(
            Field.Constraint,
            " constrainttype constraint constraints primaryconstraint einschrankungsart einschrankung typedecontrainte "
                + "contrainte"
            + " tipoderestriccion restriccion tipoderestricao tipodivincolo типограничения 限制类型 "),
        new(
            Field.ConstraintDate,
            " constraintdate primaryconstraintdate einschrankungstermin datedecontrainte datedelacontrainte "
                + "fechaderestriccion"
            + " dataderestricao datadarestricao datadelvincolo датаограничения 限制日期 "),
        new(
            Field.Family,
            " family productfamily setupfamily setupgroup setupclass familie famille familia famiglia rustgruppe "
                + "colour color farbe"
            + " couleur cor colore kleur location set tool tooling mould mold die recipe material product produkt "
            + "produit producto produto"
            + " prodotto category type "),
        new(Field.Quantity, " quantity qty units pieces pcs orderquantity orderqty batchsize lotsize menge stuckzahl"
            + " quantite cantidad quantidade quantita количество 数量 "),
        new(Field.Scene, " scene sceneno scenenumber sc szene escena cena scena sequence shot "),
        new(
            Field.Cast,
            " cast castids castmembers castnumbers actors actor characters talent performers equipment darsteller "
                + "besetzung rollen acteurs"
            + " comediens personnages actores reparto personajes elenco attori "),
        new(
            Field.WeightPart,
            " timecriticality timecritical criticality tc riskreduction riskreductionopportunityenablement"
            + " riskreductionandopportunityenablement riskreductionoropportunityenablement "
            + "riskreductionandoropportunityenablement"
            + " riskreductionoe opportunityenablement riskopportunity rroe rroevalue rr oe zeitkritikalitat "
            + "risikoreduktion"
            + " risikominderung "),
        new(Field.Wsjf, " wsjf wsjfscore cd3 "),
        new(
            Field.Owner,
            " assignee assignees assignedto assigned owner owners responsible resourcenames resource resources who "
                + "role developer engineer"
            + " team machine bearbeiter verantwortlich verantwortlicher zustandig ressourcennamen responsable assignea "
            + "personaasignada"
            + " asignadoa responsavel responsabile eigenaar equipe equipo исполнитель ответственный 负责人 担当者 担当 담당자 "),
    ];

    /// <summary>What a header stands for, or null.</summary>
    public static Meaning? Meaning(string header)
    {
        if (header.Length is 0 or > LongestHeader)
        {
            return null;
        }

        var inner = header.StartsWith("Custom field (", StringComparison.OrdinalIgnoreCase) ? header[14..] : header;
        var bracket = inner.AsSpan().IndexOfAny("([（");

        return Find(header is "#" or "№" ? "no" : Spelling.Key(inner), exact: true)
            ?? Padded(Spelling.HeaderTokens(bracket > 0 ? inner[..bracket] : inner))
            ?? (bracket > 0 ? Bracketed(inner[..bracket], Spelling.Key(inner[bracket..])) : null);
    }

    public static bool SuggestsLinks(string header) => HasStem(header, LinkStems);

    public static bool IsUnrelated(string header) => HasStem(header, UnrelatedStems) && !SuggestsLinks(header);

    /// <summary>
    /// How much a row looks like a header: one for each field it names, and one more for a duration, which a named
    /// task's start and finish also give. Among numbers, a stray word or letter is data.
    /// </summary>
    public static int Score(string[] cells)
    {
        var numeric = Array.Exists(cells, cell => NumberText.IsDigits(Row.Trim(cell)));
        var (found, count) = (0ul, 0);
        bool Has(Field field) => ((found >> (int)field) & 1) != 0;
        foreach (var cell in cells)
        {
            var header = Row.Trim(cell);
            if ((header.Length > 1 || !numeric) && Meaning(header) is { } meaning && !Has(meaning.Field))
            {
                found |= 1ul << (int)meaning.Field;
                count += meaning.Field.MarksHeader() ? 1 : 0;
            }
        }

        var impliesDurations = Has(Field.Remaining) || (Has(Field.Start) && Has(Field.Finish));
        var bonus = Has(Field.Duration) ? 1 : count > 0 && impliesDurations ? 2 : 0;
        return numeric && count + (bonus / 2) < 2 ? 0 : count + bonus;
    }

    /// <summary>Whether a word of a header, or two run together, starts with one of some stems.</summary>
    public static bool HasStem(string header, string stems)
    {
        var words = Spelling.HeaderTokens(header);
        bool Opens(string stem) => words.Index().Any(word => (word.Item + words.ElementAtOrDefault(word.Index + 1))
            .StartsWith(stem, StringComparison.Ordinal) && (word.Item.Length > 2 || stem.Length > 5));
        return stems.Split(' ').Any(Opens);
    }

    /// <summary>Whether a header gives a time for one unit of a quantity.</summary>
    public static bool IsPerUnit(string header) =>
        HasStem(header, "perunit perpiece perpart peritem perpc each cycletime unittime stuckzeit prostuck")
        || header.Split('/') is [_, .., var unit] && HasStem(unit, "unit piece part item pcs stuck");

    /// <summary>
    /// The one field that the words of an unknown header name, as in "cast_names"; null if none or several.
    /// </summary>
    public static Field? Contained(string header)
    {
        const string Qualifiers = "lead late since ago age open until logged max minimum last first start end idle down"
            + " optimist pessimist best worst travel buffer extra over elapsed duty zone stamp";
        var fields = Spelling.HeaderTokens(header).Where(word => word.Length > 2)
            .Select(word => Find(word, exact: false)?.Field).OfType<Field>()
            .Except([Field.Id, Field.Name, Field.Label, Field.Scene]).ToArray();
        var isPlain = header.Length <= LongestHeader / 2 && !HasStem(header, $"{Qualifiers} {LinkStems}")
            && Spelling.HeaderTokens(header) is not [.., "of", _];
        return isPlain && fields is [var only] && (IsPerUnit(header) || !IsUnrelated(header)) ? only : null;
    }

    // Jira names the type of a link in brackets. Which way any but "Blocks" points is up to each site.
    private static Meaning? Bracketed(string header, string key)
    {
        var direction = HasStem(header, "inward eingehend entrant entrada interno") ? "blockedby"
            : HasStem(header, "outward ausgehend sortant salida saliente saida externo") ? "blocks"
            : null;
        var word = key == "blocks" ? direction : direction is null ? key : null;
        return Find(word ?? "", exact: false) is { Field: Field.After or Field.Before } link ? link : null;
    }

    private static Meaning? Find(string key, bool exact)
    {
        foreach (var entry in Entries)
        {
            if (Spelling.Position(entry.Keys, key) is >= 0 and var word)
            {
                return new(entry.Field, word, exact);
            }
        }

        return null;
    }

    // The header without its unit, its padding, or the number of one of several like columns.
    private static Meaning? Padded(List<string> tokens)
    {
        if (tokens is [.., var last] && NumberText.IsDigits(last))
        {
            return Padded(tokens[..^1]) is { } numbered && numbered.Field.IsList() ? numbered : null;
        }

        if (tokens.IndexOf("per") is > 0 and var per && IsPerUnit(string.Join(' ', tokens)))
        {
            return Padded(tokens[..per]) is { Field: Field.Duration } time ? time : null;
        }

        if (tokens is [_, .., "per", var unit] && TimeUnits.OfKey(unit) != TimeUnit.None)
        {
            return Padded(tokens[..^2]) is { Field: Field.Weight or Field.CourseWeight } rate ? rate : null;
        }

        // Neither "Min duration" nor "D/N" starts with a unit, and "Time of day" ends in none.
        var withoutUnit = tokens is ["min" or [_], _, ..] or [.., "of", _] ? tokens
            : tokens.FindAll(token => TimeUnits.OfKey(token) == TimeUnit.None);
        var core = string.Concat(withoutUnit.FindAll(token => !Spelling.Has(Padding, token)));
        return Find(string.Concat(tokens), exact: false)
            ?? Find(
                tokens is [.., "done" or "start" or "starts" or "comes" or "runs" or "do", "after"]
                    && !tokens.Contains("not")
                    ? "after"
                    : "",
                exact: false)
            ?? (core.Length > 0 ? Find(core, exact: false) ?? Misspelt(core)
                : tokens.Exists(Counts) ? Find("days", exact: false)
                : null);
    }

    // "Tage" heads a column of durations; "Day", "Tag" and "Mon" head other things.
    private static bool Counts(string token) =>
        (token.Length > 2 || !char.IsAscii(token[0])) && TimeUnits.OfKey(token) != TimeUnit.None
        && !Spelling.Has(
            " second sec minute hour day week month mon tag woche monat jour semaine mois dia semana mes giorno dag 日 ",
            token);

    // Few can spell "predecessors", and to miss that column would drop every link.
    private static Meaning? Misspelt(string key) => key.StartsWith("pre", StringComparison.Ordinal)
        || key.StartsWith("dep", StringComparison.Ordinal)
        ? Find(
            EditDistance.Nearest(key, ["predecessors", "predecessor", "dependencies", "dependency", "prerequisites"])
                ?? "",
            exact: false)
        : null;

    private sealed record Entry(Field Field, string Keys);
}
