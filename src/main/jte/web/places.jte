@import dev.aceledger.web.page.TreePage
@import dev.aceledger.web.view.Words
@param TreePage page
@template.web.withTree(title = page.title(), request = page.request(), tree = page.tree(), content = @`
  <h1>${Words.visible(page.title())}</h1>
  @if(page.tree().people().isEmpty())
    <p class="note">Every object whose permissions are not simply its parent's. Choose one to see who gets in, or name a person above to see where they do.</p>
  @endif
  @template.web.table(table = page.table(), request = page.request())
  @if(!page.tree().people().isEmpty())
    @template.web.placesNote(request = page.request())
  @else
    @template.web.notes(notes = page.request().everySource().omissionNotes())
  @endif
`)
