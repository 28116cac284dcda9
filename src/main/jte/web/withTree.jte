@import dev.aceledger.web.view.PageRequest
@import dev.aceledger.directory.PrincipalNames
@import dev.aceledger.web.view.Link
@import dev.aceledger.web.view.Tree
@import dev.aceledger.web.view.Words
@import gg.jte.Content
@import java.util.List
@param String title
@param PageRequest request
@param Tree tree
@param Content content
!{var link = request.link();}
@template.web.layout(title = title, request = request, content = @`
  <form class="lens" action="./${link.page()}">
    @template.web.hidden(link = link.only(name -> !List.of(Link.AS, Link.VERSUS, Link.NIGHT).contains(name) && !name.endsWith("-page")))
    <label>As <input name="${Link.AS}" value="${link.get(Link.AS)}" list="names" autocomplete="off" placeholder="a person or group"></label>
    <label>compared with <input name="${Link.VERSUS}" value="${link.get(Link.VERSUS)}" list="names" autocomplete="off" placeholder="another"></label>
    <label>on
      <select name="${Link.NIGHT}">
        <option value="">the latest night</option>
        @for(var night : request.nights())
          <option value="${night.value()}" selected="${night.value().equals(link.get(Link.NIGHT))}">${night.label()}</option>
        @endfor
      </select>
    </label>
    <button>Show</button>
    @if(link.get(Link.AS) != null || link.get(Link.VERSUS) != null || link.get(Link.NIGHT) != null)
      <a href="${link.without(Link.AS, Link.VERSUS, Link.NIGHT).href()}">Reset</a>
    @endif
  </form>
  @for(var problem : tree.problems())
    <p class="warning">${Words.visible(problem)}</p>
  @endfor
  <div class="${"split people" + tree.people().size()}">
    <aside aria-label="Tree">
      @if(!tree.people().isEmpty())
        <p class="whose">
          @for(var person : tree.people())
            <b title="${Words.visible(person.name())}">${Words.visible(PrincipalNames.bare(person.name()))}</b>
          @endfor
        </p>
      @endif
      <ul class="tree">
        @template.web.branch(branch = tree.top())
      </ul>
      <p class="key">
        <span><span class="mark finding medium"></span>finding</span>
        <span><span class="mark finding below medium"></span>finding below</span>
        <span><span class="mark blocked"></span>inheritance off</span>
        <span><span class="mark unread"></span>not read</span>
        @if(!tree.people().isEmpty())
          <span>R read, W write, D delete, P change permissions. Dashed means possibly.</span>
        @endif
      </p>
    </aside>
    <section id="content">
      ${content}
    </section>
  </div>
`)
