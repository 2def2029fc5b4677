"""Wind on a sheeted scaffold, by 仮設工業会『風荷重に対する足場の安全技術指針』."""
