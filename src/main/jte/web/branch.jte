@import dev.aceledger.query.browse.PlainRights
@import dev.aceledger.web.view.Tree
@import dev.aceledger.web.view.Words
@param Tree.Branch branch
@for(var node : branch.nodes())
  <li>
    <div class="${node.isSelected() ? "row selected" : "row"}">
      @if(node.expansion() != null)
        <button type="button" class="toggle" data-branch="${node.expansion().href()}" aria-expanded="${String.valueOf(node.open() != null)}" aria-label="Contents of ${Words.visible(node.label())}" tabindex="${node.link() == null ? null : "-1"}"></button>
      @endif
      @if(node.link() != null)
        <a class="name ${node.type()}" href="${node.link().href()}" aria-current="${node.isSelected() ? "page" : null}">${Words.visible(node.label())}</a>
      @else
        <b class="name">${Words.visible(node.label())}</b>
      @endif
      @for(var mark : node.marks())
        <span class="mark ${mark.style()}" role="img" title="${mark.meaning()}" aria-label="${mark.meaning()}"></span>
      @endfor
      @for(var rights : node.rights())
        <span class="rights" role="img" title="${Words.of(rights)}" aria-label="${Words.of(rights)}">@for(var right : PlainRights.ALL)<span class="${rights.answerFor(right).label()}">${Words.letterOf(right)}</span>@endfor</span>
      @endfor
    </div>
    @if(node.open() != null)
      <ul>
        @template.web.branch(branch = node.open())
      </ul>
    @endif
  </li>
@endfor
@for(var more : branch.more())
  <li><div class="row"><button type="button" class="rest" data-branch="${more.link().href()}">${more.label()}</button></div></li>
@endfor
