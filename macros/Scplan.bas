Attribute VB_Name = "Scplan"
Option Explicit

' Needs a reference to the xlwings add-in, which provides RunPython.
Public Sub Optimize()
    RunPython "import scplan_xl.addin; scplan_xl.addin.optimize()"
End Sub
