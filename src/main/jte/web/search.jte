@import dev.aceledger.web.page.SearchPage
@param SearchPage page
@template.web.layout(title = "Search for " + page.text(), request = page.request(), content = @`
  @if(page.text().isEmpty())
    <section id="content"><p class="empty">Type part of a name or a path into the search box.</p></section>
  @else
    <section id="content">
      <h1>People and groups</h1>
      @template.web.table(table = page.principals(), request = page.request())
    </section>
    <section>
      <h1>Folders, files and shares</h1>
      @template.web.table(table = page.objects(), request = page.request())
      @template.web.notes(notes = page.request().everySource().omissionNotes())
    </section>
  @endif
`)
