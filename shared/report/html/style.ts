import { html } from "./markup.ts";

// Blues and one orange, which every kind of colour blindness tells apart. The fonts are the reader's own.
export const STYLE = html`<style>
:root{--navy:#14304f;--blue:#3574ab;--pale:#9dbfdc;--mist:#dbe7f2;--grey:#aab1b9;--orange:#c8530f;--ink:#1d2530;--soft:#58626e;--rule:#dde1e6;
--serif:Charter,"Iowan Old Style",Georgia,"Liberation Serif",serif}
*{box-sizing:border-box}
html{background:#fff;color:var(--ink);font:15px/1.5 "Helvetica Neue","Segoe UI",Arial,"Liberation Sans",sans-serif;-webkit-text-size-adjust:100%;print-color-adjust:exact}
body{max-width:68rem;margin:0 auto;padding:2.4rem clamp(1rem,4vw,2.6rem) 3rem;overflow-wrap:anywhere}
h1,h2,h3,p,ul,dl,dd,figure{margin:0;padding:0}
h1,h2{font-family:var(--serif);font-weight:400;color:var(--navy);line-height:1.15}
h1{font-size:clamp(1.8rem,6vw,2.8rem);margin:1.5rem 0 .3rem;letter-spacing:-.01em}
h2{font-size:1.65rem;border-top:1px solid var(--navy);padding-top:.8rem;margin-bottom:.7rem}
h3{font-size:1rem;color:var(--navy);margin:1.6rem 0 .4rem}
a{color:#275d8d;text-decoration:none}
a:hover{text-decoration:underline}
code,pre{font:.82rem/1.5 ui-monospace,Menlo,Consolas,"Liberation Mono",monospace}
pre{background:#f3f6f9;padding:.8rem 1rem;margin:.6rem 0;white-space:pre-wrap}
section{margin-top:2.6rem}
.masthead{display:flex;justify-content:space-between;gap:1rem;border-top:5px solid var(--navy);padding-top:.6rem;color:var(--navy)}
.masthead,dt{font-size:.73rem;font-weight:700;letter-spacing:.09em;text-transform:uppercase}
.dated,dt,.note,.masthead span+span{color:var(--soft)}
.lede{font:1.16rem/1.45 var(--serif);text-wrap:pretty;margin-bottom:1rem}
.note{font-size:.83rem;text-wrap:pretty;margin-top:.6rem}
.alarm{border-left:5px solid var(--orange);background:#fcefe6;padding:.8rem 1rem;margin-top:1.4rem;font-weight:700}
.headlines{display:grid;grid-template-columns:repeat(auto-fit,minmax(8.8rem,1fr));gap:1.2rem 1.5rem;margin:1.8rem 0 1rem}
.headlines>div{border-top:1px solid var(--rule);padding-top:.7rem}
.headlines dd{font-size:.83rem;color:var(--soft)}
.headlines .big{font:clamp(1.7rem,4vw,2.6rem)/1.2 var(--serif);font-variant-numeric:lining-nums;color:var(--navy)}
.big .failed{font-weight:400}
.big small{font-size:1.1rem}
.big .word{font-size:.7em}
.remark{white-space:normal}
.move,.pair{display:inline-block}
.pair{margin-right:1rem}
.passed{color:var(--navy)}
.inconclusive{color:var(--orange)}
.big .inconclusive{font-size:.7em}
.failed{color:var(--orange);font-weight:700}
.failed::before{content:"× "}
nav{display:flex;flex-wrap:wrap;gap:.2rem 1rem;font-size:.8rem;margin-top:1.4rem}
.columns{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(20rem,100%),1fr));gap:.6rem 2.6rem}
.columns>div{min-width:0}
.list{font-size:.87rem;padding-left:1.1rem;margin-top:.4rem}
.list li{margin-bottom:.3rem}
.list li::marker{color:var(--orange)}
.table{overflow-x:auto;margin-top:.4rem}
.table+.table,.table+.list{margin-top:1.1rem}
table{width:100%;border-collapse:collapse;font-size:.87rem;font-variant-numeric:tabular-nums;overflow-wrap:break-word}
th,td{padding:.28rem 0 .28rem 1rem;border-bottom:1px solid var(--rule);font-weight:400;text-align:right;vertical-align:baseline}
td{white-space:nowrap}
th:first-child{padding-left:0;text-align:left}
thead th{font-size:.77rem;color:var(--soft);border-color:var(--soft);vertical-align:bottom}
.total>*{font-weight:700;color:var(--navy);border-color:var(--grey)}
.part>*{color:var(--soft)}
.part>th:first-child{padding-left:1rem}
.words th,.words td{text-align:left;white-space:normal;overflow-wrap:anywhere}
.words th:first-child{width:34%}
.bars td:nth-child(2){width:40%;min-width:4rem;padding-block:0;vertical-align:middle}
.bars svg{display:block;width:100%;height:1.75rem;overflow:visible}
.bars line,.base{stroke:var(--soft)}
figure{margin:1rem 0 1.4rem}
details{margin-top:.5rem}
summary{cursor:pointer;font-size:.83rem;color:#275d8d;width:fit-content}
.legend{display:flex;flex-wrap:wrap;gap:.1rem 1.2rem;list-style:none;font-size:.8rem;margin-bottom:.7rem}
.legend svg{overflow:visible;width:20px;height:12px;margin-right:.35rem;vertical-align:-1px}
.charts{display:grid;gap:1.2rem 1.8rem;--height:230px}
.two{grid-template-columns:repeat(auto-fit,minmax(min(20rem,100%),1fr));--height:200px}
.three{grid-template-columns:repeat(auto-fill,minmax(min(17rem,100%),1fr));--height:180px}
.y-title{font-size:.8rem;font-weight:700;color:var(--navy);margin-bottom:.7rem}
.x-title{font-size:.77rem;color:var(--soft);text-align:center;margin-top:24px}
.plot{margin-right:14px}
.plot>svg{display:block;width:100%;height:var(--height)}
.plot svg{overflow:visible}
text{font-size:11px;fill:var(--soft)}
path,polyline{vector-effect:non-scaling-stroke}
.grid{stroke:#e9ecef}
.navy{color:var(--navy)}.blue{color:var(--blue)}.pale{color:var(--pale)}.mist{color:var(--mist)}.grey{color:var(--grey)}.orange{color:var(--orange)}
.area,.dot,.disc,.speck,rect{fill:currentColor}
.dot,.disc{stroke:#fff;stroke-width:.6}
.ring,.halo,.stroke{fill:none;stroke:currentColor;stroke-width:1.8;stroke-linejoin:round}
.ring,.thin{stroke-width:1.2}
.dashed{stroke-dasharray:6 4}
.dotted{stroke-dasharray:1.5 3}
.banner{margin:1rem 0 0;padding:.75rem 1.1rem .8rem;border-left:5px solid var(--navy);background:#eef3f8;font-size:.95rem;color:var(--ink);text-wrap:pretty}
.banner strong{display:block;font:1.45rem/1.3 var(--serif);color:var(--navy)}
.banner.watch{border-color:var(--orange);background:#fcefe6}
.banner.watch strong{color:#9c3f09}
.banner.breach{border-color:#7d3005;background:#b5480b;color:#fff}
.banner.breach strong{color:#fff;font-weight:700}
.banner.note{border-color:var(--grey);background:#f4f5f7;font-size:.87rem}
.banner.note strong{font-size:1.15rem}
.banner+.banner{margin-top:.5rem}
.position{white-space:normal;color:var(--navy)}
.position.watch,.position.breach{color:#b5480b;font-weight:700}
.position.breach::before{content:"× "}
.board{margin-top:1.4rem}
.board .headlines{margin:1.5rem 0 1.2rem}
.board dd{white-space:pre-line}
.board .big{white-space:nowrap}
.board h3{font:1.45rem/1.2 var(--serif);margin:1.5rem 0 .2rem}
.board ol{margin:0;padding:0;list-style:none;counter-reset:matter}
.board li{position:relative;padding:.5rem 0 .5rem 2.3rem;font:1.08rem/1.45 var(--serif);text-wrap:pretty;counter-increment:matter}
.board li::before{content:counter(matter);position:absolute;left:.2rem;top:.3rem;font-size:1.6rem;line-height:1.2;font-variant-numeric:lining-nums;color:var(--blue)}
.board>.note:last-child{border-top:1px solid var(--rule);padding-top:.6rem;margin-top:.8rem}
.gauge{display:block;width:100%;overflow:visible;margin-bottom:.4rem}
.gauge text{font-size:12px}
.gauge tspan{font-weight:700;fill:var(--navy)}
.track{fill:#f1f4f7}
.interval line{stroke:var(--ink);stroke-width:1.2}
.flags line{stroke:var(--orange);stroke-width:1.5}
.flags text{fill:var(--ink)}
.evidence{border-top:5px solid var(--navy);margin-top:3rem;padding-top:.9rem;font:2rem/1.2 var(--serif);color:var(--navy)}
@page{size:A4;margin:16mm 15mm 18mm;@bottom-right{content:counter(page) " / " counter(pages);font:8pt Arial,sans-serif;color:#58626e}}
@media print{
html{font-size:12px}
body{max-width:none;padding:0}
.evidence{break-before:page;margin-top:0}
h1{font-size:2.2rem;margin-top:.9rem}
.board{margin-top:.9rem}
.banner{padding:.45rem 1rem .55rem}
.board .headlines{margin:1rem 0 .7rem}
.board h3{margin-top:1rem}
.board li{padding-block:.3rem}
.board li::before{top:.1rem}
nav,details:not([open]),summary{display:none}
h2,h3,.lede{break-after:avoid}
section>.table,.drawn,.chart,.headlines,.columns>div,.lede,tr,pre{break-inside:avoid}
.note{break-before:avoid}
.table{overflow:visible}
details table{font-size:.72rem}
details th,details td{padding-left:.4rem}
.charts{--height:150px}
text{font-size:9px}
}
</style>`;
