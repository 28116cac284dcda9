@import dev.aceledger.web.view.PageRequest
@param PageRequest request
<p class="note">Each place stands for the objects below it, up to the next. A UNC path is listed through the loaded shares that allow most. Any other path is NTFS alone, and a share may allow less.</p>
@template.web.notes(notes = request.everySource().exportNotes())
@template.web.notes(notes = request.everySource().omissionNotes())
