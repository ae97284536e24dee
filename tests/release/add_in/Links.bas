Attribute VB_Name = "Links"
' A workbook remembers where the add-in was on the machine that saved it.
Option Explicit
Option Private Module

' Points the workbook's links to xlproj at this copy, and says how many it changed.
Public Function RepairLinks(book As Object) As Long
    Dim sources As Variant, source As Variant
    sources = book.LinkSources(xlExcelLinks)
    If Not IsArray(sources) Then Exit Function
    For Each source In sources
        If IsAnotherCopy(CStr(source)) Then
            book.ChangeLink CStr(source), ThisWorkbook.FullName, xlLinkTypeExcelLinks
            RepairLinks = RepairLinks + 1
        End If
    Next source
End Function

' Opening a workbook must not be interrupted. The ribbon's button shows what went wrong.
Public Sub RepairQuietly(book As Object)
    Dim alerts As Boolean
    alerts = Application.DisplayAlerts
    On Error Resume Next
    Application.DisplayAlerts = False
    RepairLinks book
    Application.DisplayAlerts = alerts
End Sub

Private Function IsAnotherCopy(source As String) As Boolean
    Dim path As String
    path = "\" & LCase$(Replace(source, "/", "\"))
    IsAnotherCopy = Mid$(path, InStrRev(path, "\") + 1) = ADDIN_FILE _
        And LCase$(source) <> LCase$(ThisWorkbook.FullName)
End Function
