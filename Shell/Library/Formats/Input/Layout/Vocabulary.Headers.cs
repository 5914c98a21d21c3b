namespace OneMachine.Input;

// The headers that name each field. Vocabulary.cs matches a header against them.
internal static partial class Vocabulary
{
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
}
