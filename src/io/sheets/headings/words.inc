// Role, meaning and words: in lower case, without accents and spaces. Each entry goes through English,
// German, Spanish, French, Portuguese and Chinese. Of two columns for a role, the one with the
// earlier word is used, so new words go last. In a heading, a word has the first meaning it has here.
// clang-format off
{Role::job, Meaning::plain, "job"},
{Role::job, Meaning::order, "workorder"},
{Role::job, Meaning::order_or_step, "order orden ordre ordem"},
{Role::job, Meaning::plain, "jobs trabajo trabajos travail travaux trabalho trabalhos 工件 作业 作業 工作"},
{Role::job, Meaning::order,
 "orders productionorder prodorder manufacturingorder shoporder salesorder customerorder wo mo "
 "project auftrag auftrags auftrage fertigungsauftrag fertigungsauftrags projekt "
 "pedido ordendetrabajo ordendefabricacion ordendeproduccion ot proyecto "
 "commande ordredefabrication of projet ordemdeproducao ordemdeservico ordemdefabrico encomenda "
 "订单 訂單 工单 工單 生产订单"},
{Role::job, Meaning::letter, "j"},
{Role::part, Meaning::plain,
 "part parts product products item items article workpiece component sku orderline lineitem "
 "teil teile bauteil produkt artikel werkstuck werkstueck pieza producto articulo "
 "piece produit peca produto artigo 零件 产品 產品 部件"},
{Role::part, Meaning::order, "batch lot los charge lote 批次"},

{Role::operation, Meaning::plain, "operation op"},
{Role::operation, Meaning::task, "task"},
{Role::operation, Meaning::plain,
 "step operations ops opn oper steps activity process stage phase "
 "arbeitsgang arbeitsgangs vorgang vorgangs arbeitsvorgang arbeitsschritt schritt ag avo prozess "
 "tatigkeit operacion operaciones paso etapa fase proceso actividad etape activite "
 "operacao operacoes passo processo atividade 工序 工步 操作 步骤 步驟"},
{Role::operation, Meaning::task, "tasks aufgabe tarea tache tarefa 任务 任務"},
{Role::operation, Meaning::letter, "o s"},
{Role::step, Meaning::plain,
 "sequence seq position pos routingstep processingorder reihenfolge folge arbeitsfolge "
 "secuencia posicion sequencia posicao 顺序 順序 加工顺序 sortorder routingno routingnumber"},

{Role::machine, Meaning::plain,
 "machine workcenter workcentre resource machines mach mc workcenters workcentres wc resources "
 "workstation workstations station stations equipment workplace "
 "maschine maschinen arbeitsplatz arbeitsplatze anlage ressource ressourcen betriebsmittel "
 "maquina maquinas recurso recursos equipo estacion puesto puestodetrabajo centrodetrabajo "
 "poste postes postedetravail postedecharge centredecharge equipement "
 "equipamento posto postodetrabalho centrodetrabalho estacao "
 "机器 機器 设备 設備 机床 機床 机台 機台 工位 工作中心 资源 加工机器 加工设备 "
 "workctr mch"},
{Role::machine, Meaning::letter, "m"},

{Role::duration, Meaning::plain,
 "duration processingtime processtime time durations times dur processing proc pt runtime run "
 "machiningtime productiontime operatingtime worktime executiontime "
 "dauer zeit zeiten bearbeitungszeit bearbeitungszeiten bearbeitungsdauer laufzeit vorgabezeit "
 "fertigungszeit duracion tiempo tiempos tiempodeproceso tiempodeprocesamiento "
 "duree durees temps tempsoperatoire tempsdetraitement tempsdusinage dureedetraitement "
 "duracao tempo tempos tempodeprocessamento tempodeprocesso "
 "加工时间 加工時間 时间 時間 工时 工時 时长 時長 加工时长 处理时间 持续时间 耗时 用时"},
{Role::duration, Meaning::cycle,
 "cycletime cycle ct zykluszeit taktzeit tiempodeciclo tempsdecycle tempodeciclo 节拍 周期时间"},
{Role::duration, Meaning::each, "te"},
{Role::duration, Meaning::letter, "t p"},
{Role::setup, Meaning::plain,
 "setup setups changeover preparation preptime rusten ruesten rust ruest tr preparacion "
 "reglage preparacao 准备 準備 换型 换模 调整 prep"},
{Role::quantity, Meaning::plain,
 "quantity qty pieces pcs pc units batchsize lotsize ordersize numberofpieces numberofparts "
 "noofpieces noofparts amount demand menge stuckzahl stueckzahl anzahl stuck stueck stk losgrosse "
 "losgroesse cantidad cant piezas pza unidades uds ud tamanodelote quantite qte tailledelot "
 "quantidade qtd qtde pecas tamanhodolote 数量 數量 件数 批量 件 "
 "qtyordered quantityordered orderedqty orderedquantity piececount partcount"},
{Role::unit, Meaning::plain,
 "timeunit timeunits durationunit unitoftime unit uom unitofmeasure zeiteinheit einheit "
 "unidaddetiempo unidad unitedetemps unite unidadedetempo unidade 时间单位 单位 單位"},

{Role::start, Meaning::plain, "start begin beginn anfang inicio debut 开始 開始"},
{Role::end, Meaning::plain, "end finish completion ende fin fim 结束 結束 完工"},
{Role::shifts, Meaning::plain,
 "shift shifts calendar calendars workinghours workhours workingtimes openinghours availability "
 "schicht schichten schichtplan kalender arbeitszeiten turno turnos calendario horario horarios "
 "horaire horaires calendrier equipes 班次 日历 工作日历"},
{Role::family, Meaning::plain,
 "family families setupgroup setuptype setupclass setupcode setupkey changeovergroup familie "
 "rustgruppe ruestgruppe familia famille 产品族 族 系列 换型组"},
{Role::initial_family, Meaning::plain,
 "initial current setupfor startfamily startingfamily anfangsfamilie startfamilie aktuelle "
 "aktueller inicial initiale actuelle atual 初始 当前"},
{Role::pausable, Meaning::plain,
 "pausable canpause maypause interruptible resumable unterbrechbar pausierbar interrumpible "
 "pausavel interrompivel 可中断 可暂停"},
{Role::weight, Meaning::plain,
 "weight weights priorityweight tardinessweight gewicht gewichtung peso ponderacion poids "
 "ponderation ponderacao 权重 權重"},
{Role::due, Meaning::plain,
 "due deadline delivery termin liefertermin fallig falligkeit entrega vencimiento plazo "
 "echeance livraison delai prazo 交期 交货期 截止 dueby needby neededby requiredby promised "
 "promisedate duedates faellig faelligkeit falligkeits lieferdatum endtermin fechalimite datelimite "
 "datalimite 交货 交付"},
{Role::release, Meaning::plain,
 "release arrival arrives arrive ready earliest notbefore availablefrom availableat "
 "availabledate availabletime startafter freigabe ankunft ankunfts fruhester fruehester "
 "verfugbarab llegada liberacion disponibledesde arrivee auplustot disponibilite chegada liberacao "
 "到达 到達 释放 最早 materialready materialavailable released releases freigabetermin "
 "lanzamiento lancement 下达"},
{Role::wait, Meaning::plain,
 "wait waiting transfer transport movetime coolingtime dryingtime curingtime "
 "wartezeit liegezeit ubergangszeit espera transporte attente 等待 运输 "
 "waitafter waitingafter waittimeafter waitingtimeafter lagafter delayafter"},
{Role::wait, Meaning::unclear, "lag delay queuetime teardown waitbefore maxwait"},
{Role::downtime, Meaning::plain,
 "downtime stillstand stillstandszeit parada indisponibilite 停机 downtimes unavailable "
 "unavailability breakdown breakdowns outage outages holiday holidays stillstande stillstandszeiten "
 "ausfall ausfalle feiertage paradas averias festivos indisponibilites arrets pannes paragens "
 "feriados indisponibilidade 节假日"},
{Role::predecessors, Meaning::plain,
 "predecessor predecessors pred preds precedence precedences after prerequisite prerequisites "
 "dependency dependencies vorganger vorgaenger predecesor predecesora predecesoras "
 "predecesseur predecesseurs anteriorite predecessora predecessoras 紧前 前置 dependson "
 "predecesores predecessores antecedents"},
{Role::predecessors, Meaning::unclear,
 "successor successors nachfolger sucesor sucesora successeur successeurs sucessora 紧后"},
{Role::instance, Meaning::plain, "instance scenario instanz instancia 算例"},
{Role::other, Meaning::remark,
 "note notes comment comments remark remarks reason cause bemerkung bemerkungen notiz kommentar "
 "grund nota notas comentario comentarios observaciones motivo remarque remarques commentaire "
 "motif raison observacao observacoes 备注 備註 原因"},
{Role::other, Meaning::plain,
 "priority prio customer cost costs price rate "
 "status operator operators workers material type group option count numberof noof nbof "
 "row average avg mean max maximum minimum unnamed prioritat kunde kosten "
 "prioridad cliente costo coste priorite client cout prioridade custo 优先级 客户 成本"},
{Role::none, Meaning::identifier, "id code key ref kennung codigo 代码 编码"},
{Role::none, Meaning::name,
 "name names description desc bezeichnung beschreibung nombre descripcion nom designation libelle "
 "nome descricao 名称 名稱 名"},
{Role::none, Meaning::filler,
 "no nr n num number index idx in on at the list eligible possible allowed usable available "
 "capable candidate compatible required assigned primary preferred main default standard std "
 "estimated est planned nummer der des mogliche numero nro de del la en posibles principal "
 "du d possibles principale da do em 号 號 编号 編號 序号 可选 可選 可用 标准"},
{Role::none, Meaning::date, "date datum fecha data 日期"},
{Role::none, Meaning::alternative,
 "alternative alternatives alternate alternates alt backup fallback substitute secondmachine "
 "secondchoice othermachine othermachines alternativ ausweich ersatz alternativa alternativas alternativo secours remplacement "
 "备选 備選 替代 备用 secondarymachine optionalmachine alsoon"},
{Role::none, Meaning::per, "per pro je por par 每"},
{Role::none, Meaning::each, "each ea unitario unitaire 单件 單件"},
{Role::none, Meaning::total,
 "total totals subtotal grandtotal sum summe gesamt gesamtsumme zwischensumme insgesamt ergebnis "
 "gesamtergebnis suma totales totale totaux somme soustotal totalgeneral soma totais totalgeral "
 "合计 合計 总计 總計 小计 小計 总 汇总 σ ∑"},
{Role::none, Meaning::seconds, traits_of(TimeUnit::seconds).words},
{Role::none, Meaning::minutes, traits_of(TimeUnit::minutes).words},
{Role::none, Meaning::hours, traits_of(TimeUnit::hours).words},
{Role::none, Meaning::days, traits_of(TimeUnit::days).words},
{Role::none, Meaning::weeks, traits_of(TimeUnit::weeks).words},

{Role::none, Meaning::route,
 "route routes routing routings arbeitsplan ruta rutas gamme gammes rota rotas roteiro 路线 工艺路线"},
{Role::none, Meaning::nothing,
 "- -- --- / n/a n.a. none (none) nomachine null keine kein ninguna ninguno aucune aucun nenhuma "
 "nenhum 无 無"},
{Role::none, Meaning::cannot, "x × ✗ . na no false inf infinity ∞ nein non nao 否"},
{Role::none, Meaning::can, "x × ✓ ✔ √ y yes true ja si oui sim 是"},
{Role::none, Meaning::undecided,
 "? * tbd any all nan alle beliebig cualquiera todas toutes qualquer 任意"},
{Role::none, Meaning::either, "or oder o ou 或"},
{Role::none, Meaning::both, "+ & and und y et e 和"},
{Role::none, Meaning::ditto, "\" '' 〃 ditto dito idem 同上"},
{Role::none, Meaning::every,
 "* all any every other others allmachines alle andere todas todos otras toutes tous autres outras "
 "所有 全部 任意"},
{Role::none, Meaning::always, "always immer siempre toujours sempre 全天候"},
{Role::none, Meaning::from,
 "from previous prev fromfamily fromjob von vorher vorherige desde de anterior depuis precedent "
 "precedente 从 自 前 前产品族"},
{Role::none, Meaning::to,
 "to next until till tofamily tojob nach bis nachher nachste hasta a siguiente vers au jusqu suivant "
 "suivante ate para seguinte 到 至 后 后产品族"},
{Role::none, Meaning::settings,
 "settings setting parameters config configuration options einstellungen parameter ajustes "
 "configuracion parametros parametres configuracao configuracoes 设置 設置 参数"},
{Role::none, Meaning::objective,
 "objective goal minimise minimize ziel zielfunktion objetivo objectif 目标 目標"},
{Role::none, Meaning::makespan, "makespan cmax gesamtdauer 最大完工时间"},
{Role::none, Meaning::tardiness,
 "tardiness weightedtardiness totaltardiness totalweightedtardiness verspatung tardanza retraso "
 "retard atraso 拖期"},
{Role::none, Meaning::flow_time,
 "flow-time flowtime flow_time durchlaufzeit tiempodeflujo tempsdecoulement tempodefluxo 流程时间"},
{Role::none, Meaning::caption,
 "matrix table for between and dependent row rows column columns tabelle fur matriz tabla matrice "
 "tabela 矩阵"},
{Role::none, Meaning::weekday,
 "weekday weekdays dayofweek workingdays workdays wochentag wochentage 星期"},
{Role::none, Meaning::monday, "monday mon mo montag lunes lun lundi segunda seg 周一 星期一"},
{Role::none, Meaning::tuesday,
 "tuesday tue tues tu dienstag di martes mar mardi terca ter 周二 星期二"},
{Role::none, Meaning::wednesday,
 "wednesday wed we mittwoch mi miercoles mie mercredi mer quarta qua 周三 星期三"},
{Role::none, Meaning::thursday,
 "thursday thu thur thurs th donnerstag do jueves jue jeudi jeu quinta qui 周四 星期四"},
{Role::none, Meaning::friday, "friday fri fr freitag viernes vie vendredi ven sexta sex 周五 星期五"},
{Role::none, Meaning::saturday, "saturday sat sa samstag sabado sab samedi sam 周六 星期六"},
{Role::none, Meaning::sunday, "sunday sun su sonntag so domingo dom dimanche dim 周日 星期日 星期天"},

{Role::none, Meaning::prefix, "op"},
{Role::none, Meaning::suffix, "s"},
{Role::none, Meaning::particle, "of std d"},
{Role::none, Meaning::label, "id no nr"},
// The first that a name contains counts.
{Role::none, Meaning::fragment, "note comment remark"},
{Role::setup, Meaning::fragment, "setup changeover"},
{Role::release, Meaning::fragment, "release earliest arrival readytime"},
{Role::wait, Meaning::fragment, "transport traveltime timelag minlag maxlag"},
{Role::downtime, Meaning::fragment, "downtime unavailab"},
{Role::predecessors, Meaning::fragment, "predecessor successor dependson"},
// clang-format on
